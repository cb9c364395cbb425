package org.ohmbeam.ui.views.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;

/**
 * All data of one channel by midpoint and offset. Each fills the gap to its neighbours, and masked
 * ones are grey.
 */
final class Pseudosection {
  private static final int COLUMNS = 400;
  private static final int LINES = 160;

  private final LoadedData data;
  private final int[] rows;
  private final Interval midpoints;
  private final Interval offsets;

  /** At one offset, the midpoints lie this far apart, in km. */
  private final double gap;

  /** The offsets of one station lie this far apart, in km. */
  private final double step;

  Pseudosection(LoadedData data, int[] rows) {
    this.data = data;
    this.rows = rows;
    double shots = spacing(data.survey.sources().stream().map(Source::centre));
    double receivers = spacing(data.survey.receivers().stream().map(Receiver::position));
    gap = Math.max(shots, receivers) > 0 ? Math.max(shots, receivers) : 0.1;
    step = Math.min(shots, receivers) > 0 ? Math.min(shots, receivers) : gap;
    offsets =
        Interval.of(Arrays.stream(rows).mapToDouble(row -> Math.abs(data.offset(row))))
            .widened(step / 2);
    midpoints = Interval.of(Arrays.stream(rows).mapToDouble(data::midpoint)).widened(gap / 2);
  }

  /** The rows of each panel: the in-tow and then the out-tow, if there are any. */
  static List<int[]> sides(LoadedData data, int[] rows) {
    return Stream.of(true, false)
        .map(in -> Arrays.stream(rows).filter(row -> data.offset(row) < 0 == in).toArray())
        .filter(own -> own.length > 0)
        .toList();
  }

  /** The usual distance between stations along the line, in km; 0 if they all lie at one place. */
  private double spacing(Stream<Vec3> stations) {
    double[] along = stations.mapToDouble(data.line::along).sorted().toArray();
    return median(
                IntStream.range(1, along.length)
                    .mapToDouble(n -> along[n] - along[n - 1])
                    .filter(metres -> metres > 1))
            .orElse(0)
        / 1000;
  }

  private static OptionalDouble median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sorted[sorted.length / 2]);
  }

  Figure figure(DataPicture.Kind kind, String channel) {
    Component component = data.survey.component(rows[0]);
    String base = data.others.keySet().stream().findFirst().orElse("the median");
    IntToDoubleFunction amplitude = row -> data.all.value(row).abs();
    Map.Entry<Axis, IntToDoubleFunction> shown =
        switch (kind) {
          case PHASES ->
              Map.entry(
                  Axis.signed("Phase (°)").within(new Interval(-180, 180)),
                  row -> Math.toDegrees(data.all.value(row).arg()));
          case RATIOS ->
              Map.entry(
                  Axis.ratio("Ratio to " + base).within(new Interval(0.5, 2)), ratio(amplitude));
          case RESIDUALS ->
              Map.entry(
                  Axis.signed("Amplitude less " + base + " (σ)").within(new Interval(-5, 5)),
                  row ->
                      (amplitude.applyAsDouble(row) - data.compared(row).abs()) / data.error(row));
          default ->
              Map.entry(
                  Axis.log("|" + component + "| in " + component.unit())
                      .within(
                          Interval.of(
                              Arrays.stream(rows).mapToDouble(amplitude).filter(size -> size > 0))),
                  amplitude);
        };
    List<Panel> panels =
        sides(data, rows).stream()
            .map(
                own ->
                    Panel.of(
                            (data.offset(own[0]) < 0 ? "In-tow: " : "Out-tow: ") + channel,
                            Axis.of(Axis.Quantity.MIDPOINT),
                            Axis.of(Axis.Quantity.OFFSET).downwards(),
                            List.of())
                        .over(raster(own, shown.getKey(), shown.getValue())))
            .toList();
    return new Figure(
        "pseudosection",
        data.name + ": " + channel,
        "Offset is not depth.",
        panels.size(),
        panels,
        Figure.Role.SECTIONS);
  }

  /**
   * Without other data, each amplitude is divided by the median of the line at its offset, to the
   * nearest step.
   */
  private IntToDoubleFunction ratio(IntToDoubleFunction amplitude) {
    if (!data.others.isEmpty()) {
      return row -> amplitude.applyAsDouble(row) / data.compared(row).abs();
    }
    // Amplitude falls steeply with offset, so the logarithm of the median is interpolated between
    // the bins.
    var medians = new TreeMap<Double, Double>();
    for (int[] own :
        Survey.group(
            Arrays.stream(rows).filter(data.all::hasValue).toArray(),
            row -> (int) (Math.abs(data.offset(row)) / step + 0.25))) {
      medians.put(
          median(Arrays.stream(own).mapToDouble(row -> Math.abs(data.offset(row)))).orElseThrow(),
          Math.log(median(Arrays.stream(own).mapToDouble(amplitude)).orElseThrow()));
    }
    return row -> {
      double offset = Math.abs(data.offset(row));
      Map.Entry<Double, Double> below = medians.floorEntry(offset);
      Map.Entry<Double, Double> above = medians.ceilingEntry(offset);
      if (below == null || above == null) {
        return Double.NaN;
      }
      double share =
          above.getKey() > below.getKey()
              ? (offset - below.getKey()) / (above.getKey() - below.getKey())
              : 0;
      return amplitude.applyAsDouble(row)
          / Math.exp(below.getValue() + share * (above.getValue() - below.getValue()));
    };
  }

  private Raster raster(int[] own, Axis scale, IntToDoubleFunction value) {
    double[] values = new double[COLUMNS * LINES];
    double[] nearest = new double[values.length];
    Arrays.fill(values, Double.NaN);
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    var muted = new BitSet();
    double wide = Math.max(0.5, 0.6 * COLUMNS * gap / midpoints.length());
    double high = Math.max(0.5, 0.6 * LINES * step / offsets.length());
    for (int row : own) {
      double x = COLUMNS * (data.midpoint(row) - midpoints.min()) / midpoints.length() - 0.5;
      double y = LINES * (Math.abs(data.offset(row)) - offsets.min()) / offsets.length() - 0.5;
      double shown = value.applyAsDouble(row);
      for (int line = (int) Math.max(0, Math.ceil(y - high));
          line <= Math.min(LINES - 1, y + high);
          line++) {
        for (int column = (int) Math.max(0, Math.ceil(x - wide));
            column <= Math.min(COLUMNS - 1, x + wide);
            column++) {
          double distance = Math.abs(column - x) / wide + Math.abs(line - y) / high;
          if (distance < nearest[line * COLUMNS + column]) {
            nearest[line * COLUMNS + column] = distance;
            values[line * COLUMNS + column] = shown;
            muted.set(line * COLUMNS + column, data.isMasked(row));
          }
        }
      }
    }
    return new Raster(midpoints, offsets, COLUMNS, values, muted, scale);
  }
}
