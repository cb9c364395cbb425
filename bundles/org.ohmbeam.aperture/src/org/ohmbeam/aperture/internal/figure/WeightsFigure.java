package org.ohmbeam.aperture.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws the amplitude and the phase of one sum's weights. */
public final class WeightsFigure {
  private WeightsFigure() {}

  public static Figure of(Steered steered, Response response) {
    Comparison comparison = steered.comparison;
    int[] rows = response.steered().rows();
    Values weights = response.steered().weights();
    double[] amplitude =
        IntStream.range(0, rows.length).mapToDouble(k -> weights.get(k).abs()).toArray();
    double most = Arrays.stream(amplitude).max().orElse(1);
    Arrays.setAll(amplitude, k -> amplitude[k] / most);
    // A run holds the shots of one line at one frequency, in order along the line.
    int lines = comparison.shots.lines();
    int[][] runs =
        Survey.group(
            IntStream.range(0, rows.length).toArray(),
            k ->
                lines * comparison.survey.frequencyIndex(rows[k])
                    + comparison.shots.lineOf(comparison.shot(rows[k])));
    double[] phase = phases(comparison, response, runs);
    long frequencies =
        Arrays.stream(rows).map(comparison.survey::frequencyIndex).distinct().count();
    BiFunction<double[], Axis, Panel> panel =
        (values, axis) ->
            runs.length > 1 && frequencies == 1
                ? map(comparison, rows, values, axis)
                : curves(comparison, rows, runs, values, axis);
    return new Figure(
        "weights",
        "Weights",
        "The weights for receiver %s (%s), with %s. The phase is unwrapped along each line from that of the central shot: a slope steers, a parabola focuses."
            .formatted(response.receiver().name(), response.channel(), steered.fit.description),
        2,
        List.of(
            panel
                .apply(amplitude, Axis.linear("|w| / max |w|").within(new Interval(0, 1.05)))
                .titled("Amplitude"),
            panel.apply(phase, Axis.signed("arg w (°)")).titled("Phase")),
        Figure.Role.WEIGHTS);
  }

  /**
   * The phase of each weight from that of the central shot, in degrees, unwrapped along each run.
   */
  private static double[] phases(Comparison comparison, Response response, int[][] runs) {
    int[] rows = response.steered().rows();
    Values weights = response.steered().weights();
    int shot = response.window().centralShot(comparison);
    double zero =
        IntStream.range(0, rows.length)
            .filter(k -> comparison.shot(rows[k]) == shot)
            .mapToDouble(k -> weights.get(k).arg())
            .findFirst()
            .orElse(0);
    double[] phase = new double[rows.length];
    for (int[] run : runs) {
      double[] own =
          Arrays.stream(run)
              .mapToDouble(k -> Math.toDegrees(weights.get(k).arg() - zero))
              .toArray();
      Curves.unwrap(own);
      double turns = Math.rint(own[(own.length - 1) / 2] / 360);
      for (int i = 0; i < run.length; i++) {
        phase[run[i]] = own[i] - 360 * turns;
      }
    }
    return phase;
  }

  private static Panel map(Comparison comparison, int[] rows, double[] values, Axis colours) {
    List<Vec3> points =
        Arrays.stream(rows)
            .mapToObj(row -> comparison.survey.source(row).centre().times(1e-3))
            .toList();
    Mosaic mosaic =
        Mosaic.of(
            points.stream().mapToDouble(Vec3::x).toArray(),
            points.stream().mapToDouble(Vec3::y).toArray());
    return Panel.of("", Axis.mapX(), Axis.mapY(), List.of())
        .over(mosaic.raster(k -> values[k], k -> true, colours))
        .toScale();
  }

  /** One curve for each of up to six runs. */
  private static Panel curves(
      Comparison comparison, int[] rows, int[][] runs, double[] values, Axis axis) {
    var series = new ArrayList<Series>();
    for (int r = 0; r < runs.length; r += (runs.length + 5) / 6) {
      String label = Numbers.brief(comparison.survey.frequency(rows[runs[r][0]])) + " Hz";
      series.add(
          Series.of(
              label,
              Series.Style.DOTS,
              2 + series.size(),
              Arrays.stream(runs[r]).boxed().toList(),
              k -> comparison.along(rows[k]) / 1000,
              k -> values[k]));
    }
    return Panel.of("", LineAxes.position(comparison.shots), axis, series);
  }
}
