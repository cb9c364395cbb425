package org.ohmbeam.aperture.internal.sweep;

import java.util.Locale;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.result.Axis;

/** What a feasibility sweep can vary. */
enum Variable {
  BURIAL("Burial depth", "m", false),
  SIZE("Size", "m", false),
  THICKNESS("Thickness", "m", false),
  RESISTIVITY("Resistivity", "Ω·m", true),
  FREQUENCY("Frequency", "Hz", true),
  WATER_DEPTH("Water depth", "m", false);

  final String label;
  final String unit;

  /** Whether the values of a sweep grow by equal factors, and not by equal differences. */
  final boolean logarithmic;

  Variable(String label, String unit, boolean logarithmic) {
    this.label = label;
    this.unit = unit;
    this.logarithmic = logarithmic;
  }

  static Variable of(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Axis axis() {
    return logarithmic
        ? Axis.log(label + " (" + unit + ")")
        : Axis.linear(label + " (" + unit + ")");
  }

  /** The value at a fraction of the way from one to another. */
  double between(double from, double to, double fraction) {
    return logarithmic ? from * Math.pow(to / from, fraction) : from + fraction * (to - from);
  }

  /**
   * Gives this variable a value in a case. Burial is the depth of the shallowest target's top below
   * the seabed. Size is a body's length along its own x axis, and resistivity is its vertical one.
   */
  Case set(Case given, double value) {

    return switch (this) {
      case BURIAL ->
          given.moved(
              new Vec3(
                  0,
                  0,
                  given.seabed()
                      + value
                      - given.targets().stream()
                          .mapToDouble(b -> b.shape().depths().min())
                          .min()
                          .orElseThrow()));
      case SIZE ->
          given.withTargets(
              b ->
                  Case.resized(
                      b,
                      value
                          / Interval.of(
                                  b.shape().outline().stream()
                                      .mapToDouble(c -> c.turned(-b.shape().azimuth()).x()))
                              .length(),
                      1));
      case THICKNESS ->
          given.withTargets(b -> Case.resized(b, 1, value / b.shape().depths().length()));
      case RESISTIVITY ->
          given.withTargets(
              b ->
                  new Body(
                      b.name(),
                      b.shape(),
                      b.resistivity().times(value / b.resistivity().vertical())));
      case FREQUENCY -> given.atFrequency(value);
      case WATER_DEPTH -> given.underWater(value);
    };
  }
}
