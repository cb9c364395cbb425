package org.ohmbeam.aperture.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

/**
 * Level layers with the errors of one draw. The rock is cut at fixed depths below the ground, so
 * that its resistivity can also be wrong in a way that the layers do not follow. Every factor is
 * log-normal, which keeps resistivities and thicknesses positive.
 */
final class WrongEarth {
  /** The depths below the ground, in metres, at which the rock is cut into slabs. */
  static final double[] CUTS = {500, 1000, 2000};

  /** What one random number changes. */
  enum Property {
    /** ρh and ρv of a layer together. */
    RESISTIVITY,
    /** ρv of a layer alone. */
    ANISOTROPY,
    THICKNESS,
    SLAB_RESISTIVITY,
    SLAB_ANISOTROPY,
    /** The depth of the water. The rock and the deep stations stay, and the surface moves. */
    WATER_DEPTH,
    /** The resistivity of all the water. */
    WATER
  }

  /**
   * One uncertain property.
   *
   * @param index which layer or slab it belongs to
   * @param deviation the standard deviation of its logarithm
   */
  record Unknown(Property property, int index, double deviation, Cause cause) {}

  private final Earth layers;
  private final double ground;
  private final Map<Property, double[]> factors = new EnumMap<>(Property.class);

  /**
   * @param numbers gives, for the index of each unknown, its error in standard deviations
   */
  WrongEarth(Earth layers, List<Unknown> unknowns, IntToDoubleFunction numbers) {
    this.layers = layers;
    ground = layers.groundAt(0, 0);
    for (Property property : Property.values()) {
      double[] ones = new double[Math.max(layers.layers().size(), CUTS.length + 1)];
      Arrays.fill(ones, 1);
      factors.put(property, ones);
    }
    for (int n = 0; n < unknowns.size(); n++) {
      Unknown unknown = unknowns.get(n);
      of(unknown.property())[unknown.index()] *=
          Math.exp(unknown.deviation() * numbers.applyAsDouble(n));
    }
  }

  /** The depth of the top of the water, in metres. There must be water. */
  static double surfaceOf(Earth layers) {
    return IntStream.range(0, layers.firstRock())
        .filter(n -> layers.roleOf(n) == Layer.Role.WATER)
        .mapToDouble(n -> layers.layers().get(n).top())
        .findFirst()
        .orElseThrow();
  }

  /** How the background changes over this earth. */
  Values change(ErrorContext context) {
    return context.change(
        earth(), s -> s.movedTo(moved(s.centre())), r -> r.movedTo(moved(r.position())));
  }

  private Earth earth() {
    var changed = new ArrayList<Layer>();
    double water = of(Property.WATER)[0];
    for (int n = 0; n < layers.firstRock(); n++) {
      Layer layer = layers.layers().get(n).as(layers.roleOf(n));
      Resistivity rho = layer.isAir() ? layer.resistivity() : layer.resistivity().times(water);
      changed.add(
          layer
              .withResistivity(rho)
              .withTop(ground - (ground - layer.top()) * of(Property.WATER_DEPTH)[0]));
    }
    double top = layers.layers().get(layers.firstRock()).top();
    for (int n = layers.firstRock(); n < layers.layers().size(); n++) {
      Interval given = layers.depthsOf(n);
      double bottom =
          Double.isFinite(top) ? top + given.length() * of(Property.THICKNESS)[n] : given.max();
      for (int slab = 0; slab <= CUTS.length; slab++) {
        double from = slab == 0 ? top : Math.max(top, ground + CUTS[slab - 1]);
        if (from < bottom && (slab == CUTS.length || from < ground + CUTS[slab])) {
          changed.add(rock(n, slab).withTop(from));
        }
      }
      top = bottom;
    }
    return new Earth(changed, List.of());
  }

  private Layer rock(int layer, int slab) {
    Layer given = layers.layers().get(layer);
    Resistivity rho =
        given
            .resistivity()
            .times(of(Property.RESISTIVITY)[layer] * of(Property.SLAB_RESISTIVITY)[slab]);
    double anisotropy = of(Property.ANISOTROPY)[layer] * of(Property.SLAB_ANISOTROPY)[slab];
    return given
        .as(Layer.Role.ROCK)
        .withResistivity(new Resistivity(rho.horizontal(), rho.vertical() * anisotropy));
  }

  /** A station that is nearer to the sea surface than to the seabed moves with the surface. */
  private Vec3 moved(Vec3 station) {
    double stretch = of(Property.WATER_DEPTH)[0];
    if (stretch == 1 || station.z() >= ground) {
      return station;
    }
    double depth = ground - surfaceOf(layers);
    double height = ground - station.z();
    double wanted = height > depth / 2 ? height + depth * (stretch - 1) : height;
    // No station leaves the water, however shallow the draw is.
    double kept =
        height < depth && !(wanted > 0 && wanted < depth * stretch) ? height * stretch : wanted;
    return kept == height ? station : new Vec3(station.x(), station.y(), ground - kept);
  }

  private double[] of(Property property) {
    return Objects.requireNonNull(factors.get(property));
  }
}
