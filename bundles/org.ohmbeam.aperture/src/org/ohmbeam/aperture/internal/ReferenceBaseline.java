package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The gather of a receiver with no target below it, taken at equal signed offset (Fan 2010,
 * §5.3.5). Only the reference is interpolated, so the noise of the data stays independent between
 * shots.
 */
final class ReferenceBaseline implements Baseline {
  static final Parameter REFERENCE =
      Parameter.text(
          "reference", "The name of a receiver with no target below it, to use as the background.");

  /** The reference is not interpolated across more than this many shot spacings. */
  private static final double WIDEST_GAP = 2.5;

  private final DataSet data;
  private final TowLine line;
  private final Uncertainty uncertainty;
  private final WaterDepth waterDepth;
  private final String name;
  private final boolean depthsDiffer;
  private final Map<Channel, Trace> references = new HashMap<>();

  ReferenceBaseline(
      DataSet data,
      TowLine line,
      List<Trace> traces,
      Uncertainty uncertainty,
      Settings settings,
      Inputs inputs,
      Progress progress) {
    this.data = data;
    this.line = line;
    this.uncertainty = uncertainty;
    name = settings.text(REFERENCE);
    line.requireStraight();
    for (Trace trace : named(traces, REFERENCE, name)) {
      if (references.put(trace.channel(), trace) != null) {
        throw new InputException(
            "reference: '" + name + "' stands at several places; it must be a fixed receiver");
      }
    }
    waterDepth = new WaterDepth(data.survey(), line, settings, inputs, progress);
    depthsDiffer =
        traces.stream()
            .anyMatch(t -> waterDepth.differs(t, references.getOrDefault(t.channel(), t)));
    long unlike = traces.stream().filter(this::isUnlike).map(Trace::receiver).distinct().count();
    if (unlike > 0) {
      progress.warn(
          unlike
              + " receivers differ from the reference in heading or in distance from the tow line,"
              + " which will look like an anomaly.");
    }
  }

  /** The traces of the receiver that a parameter names. */
  static List<Trace> named(List<Trace> traces, Parameter parameter, String name) {
    List<Trace> found = traces.stream().filter(t -> t.receiver().name().equals(name)).toList();
    if (found.isEmpty()) {
      List<String> names = traces.stream().map(t -> t.receiver().name()).distinct().toList();
      throw new InputException(
          "%s: there is no receiver '%s'; the names run from '%s' to '%s'"
              .formatted(parameter.id(), name, names.get(0), names.get(names.size() - 1)));
    }
    return found;
  }

  @Override
  public List<Expected> expect(Trace trace) {
    Trace reference = references.get(trace.channel());
    if (reference == null || reference.rows().length == 0 || trace.rows().length == 0) {
      return Collections.nCopies(trace.rows().length, Expected.UNKNOWN);
    }
    double[] known = offsets(reference);
    double[] wanted = offsets(trace);
    double[] depthEffect = waterDepth.effect(trace, reference);
    var expected = new ArrayList<Expected>();
    for (int k = 0; k < wanted.length; k++) {
      Expected at = interpolate(reference.rows(), known, wanted[k]);
      int polarity = line.polarity(data.survey().sourceIndex(trace.rows()[k]));
      expected.add(
          new Expected(
              at.value().times(polarity),
              at.bias(),
              at.value().abs() * depthEffect[k],
              at.variance()));
    }
    return expected;
  }

  @Override
  public String bias() {
    return depthsDiffer ? "the effect of water depth" : "";
  }

  @Override
  public String caveat() {
    return "Any difference in geology from the site of " + name + " counts as an anomaly.";
  }

  private boolean isUnlike(Trace trace) {
    Trace reference = references.get(trace.channel());
    if (reference == null) {
      return false;
    }
    Component component = trace.channel().component();
    return trace.receiver().axis(component).dot(reference.receiver().axis(component)) < 0.98
        || Math.abs(
                line.across(trace.receiver().position())
                    - line.across(reference.receiver().position()))
            > 200;
  }

  private double[] offsets(Trace trace) {
    double station = line.along(trace.receiver().position());
    return Arrays.stream(trace.rows())
        .mapToDouble(row -> line.along(data.survey().sourceIndex(row)) - station)
        .toArray();
  }

  /** Linear in log-amplitude and unwrapped phase. */
  private Expected interpolate(int[] rows, double[] offsets, double offset) {
    double slack = 1e-4 * line.spacing();
    int found = Arrays.binarySearch(offsets, offset - slack);
    int upper = found >= 0 ? found : -found - 1;
    if (upper < rows.length && offsets[upper] <= offset + slack) {
      return new Expected(value(rows[upper]), Complex.ZERO, 0, variance(rows[upper]));
    }
    if (upper == 0 || upper == rows.length || offsets[upper - 1] * offsets[upper] <= 0) {
      return Expected.UNKNOWN;
    }
    double gap = offsets[upper] - offsets[upper - 1];
    if (gap > WIDEST_GAP * line.spacing()) {
      return Expected.UNKNOWN;
    }
    double t = (offset - offsets[upper - 1]) / gap;
    Complex step = value(rows[upper]).over(value(rows[upper - 1]));
    Complex value =
        value(rows[upper - 1]).times(Complex.polar(Math.pow(step.abs(), t), t * step.arg()));
    // Neighbouring shots share the reference's samples, so in a sum its noise does not average down
    // by the interpolation; and across a gap each sample counts more than once.
    double variance = (1 - t) * variance(rows[upper - 1]) + t * variance(rows[upper]);
    return new Expected(value, Complex.ZERO, 0, variance * Math.max(1, gap / line.spacing()));
  }

  private Complex value(int row) {
    return data.value(row).times(line.polarity(data.survey().sourceIndex(row)));
  }

  private double variance(int row) {
    return uncertainty.variance(row, data.value(row).abs());
  }
}
