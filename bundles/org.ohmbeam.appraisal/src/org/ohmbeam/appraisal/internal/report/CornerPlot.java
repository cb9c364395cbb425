package org.ohmbeam.appraisal.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws the distribution of each of some quantities, and below those the samples of each pair. */
final class CornerPlot {
  private static final int MOST = 6;
  private static final int DOTS = 500;
  private static final int BINS = 30;

  private CornerPlot() {}

  /** It has the first few of those quantities that vary; there is no figure if none does. */
  static Optional<Figure> of(String id, String title, Stream<Marginal> marginals) {
    List<Marginal> shown = marginals.filter(Marginal::varies).limit(MOST).toList();
    var panels = new ArrayList<Panel>();
    for (int row = 0; row < shown.size(); row++) {
      for (int column = 0; column < shown.size(); column++) {
        panels.add(
            column > row
                ? Panel.of("", Axis.linear(""), Axis.linear(""), List.of())
                : column == row
                    ? histogram(shown.get(row))
                    : pair(shown.get(column), shown.get(row)));
      }
    }
    return Optional.of(panels)
        .filter(all -> !all.isEmpty())
        .map(
            all ->
                new Figure(
                    id,
                    title,
                    "Each dot is one prospect that explains the data. A slanted cloud is a trade-off: the data fix a combination of the two, and not each.",
                    shown.size(),
                    all,
                    Figure.Role.ANOMALY));
  }

  /** All panels of a quantity show the same range. */
  private static Axis axis(Marginal marginal) {
    return marginal
        .axis(marginal.after())
        .within(Interval.of(Arrays.stream(marginal.after())).times(marginal.scale()));
  }

  private static Panel pair(Marginal x, Marginal y) {
    Function<Marginal, double[]> dots =
        own ->
            IntStream.range(0, DOTS)
                .mapToDouble(n -> own.scale() * own.after()[n * own.after().length / DOTS])
                .toArray();
    return Panel.of(
        "",
        axis(x),
        axis(y),
        List.of(new Series("", Series.Style.DOTS, 0, dots.apply(x), dots.apply(y))));
  }

  private static Panel histogram(Marginal marginal) {
    Axis axis = axis(marginal);
    DoubleUnaryOperator place = value -> axis.isLogarithmic() ? Math.log(value) : value;
    Interval range = Interval.of(Arrays.stream(marginal.after()).map(place));
    double[] edges =
        IntStream.range(0, 2 * BINS + 2)
            .mapToDouble(n -> range.min() + range.length() * (n / 2) / BINS)
            .map(at -> marginal.scale() * (axis.isLogarithmic() ? Math.exp(at) : at))
            .toArray();
    UnaryOperator<double[]> steps =
        values -> {
          double[] heights = new double[edges.length];
          Arrays.stream(values)
              .map(place)
              .filter(range::contains)
              .forEach(
                  at -> {
                    int bin =
                        Math.min(BINS - 1, (int) (BINS * (at - range.min()) / range.length()));
                    heights[2 * bin + 1] += 100.0 / values.length;
                    heights[2 * bin + 2] += 100.0 / values.length;
                  });
          return heights;
        };
    return Panel.of(
        "",
        axis,
        Axis.linear("Samples (%)"),
        List.of(
            new Series("With the data", Series.Style.AREA, 0, edges, steps.apply(marginal.after())),
            new Series(
                "Before them", Series.Style.DASHED, -1, edges, steps.apply(marginal.before()))));
  }
}
