package org.ohmbeam.inversion.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;

/** Draws how well data are fitted. */
final class FitFigures {
  /** So many frequencies, or traces, of a gather are drawn. */
  private static final int CURVES = 6;

  private static final int MOST_DOTS = 4000;

  private FitFigures() {}

  static Figure misfit(double[] misfits, double target) {
    List<Integer> all = IntStream.range(0, misfits.length).boxed().toList();
    return new Figure(
        "responses-misfit",
        "Misfit by iteration",
        "At an RMS of 1 the residuals are as large as the errors.",
        1,
        List.of(
            Panel.of(
                "RMS "
                    + Numbers.rounded(misfits[misfits.length - 1], 3)
                    + " at iteration "
                    + (misfits.length - 1),
                Axis.linear("Iteration"),
                Axis.log("RMS misfit"),
                List.of(
                    Series.of("", Series.Style.LINE, 0, all, n -> n, n -> misfits[n]),
                    Series.of("", Series.Style.DOTS, 0, all, n -> n, n -> misfits[n]),
                    new Series(
                        "Target",
                        Series.Style.DASHED,
                        -1,
                        new double[] {0, Math.max(1, misfits.length - 1)},
                        Vectors.of(2, n -> target > 0 ? target : 1))))));
  }

  static Table table(double[] misfits) {
    return new Table.Builder()
        .number("iteration", n -> n)
        .value("rms", n -> misfits[n])
        .build("misfit", misfits.length);
  }

  /** Observed against predicted for each component, and the residuals. */
  static List<Figure> of(Observations data, DataSet predicted) {
    Survey survey = data.all().survey();
    return Stream.concat(
            Stream.of(Survey.group(data.rows(), row -> survey.component(row).ordinal()))
                .map(rows -> fit(data, predicted, rows)),
            Stream.of(residuals(data, predicted)))
        .toList();
  }

  /** Of the gather, by receiver or by source, that has most rows; of equals, the middle one. */
  private static Figure fit(Observations data, DataSet predicted, int[] rows) {
    Survey survey = data.all().survey();
    int[][] byReceiver = Survey.group(rows, survey::receiverIndex);
    int[][] bySource = Survey.group(rows, survey::sourceIndex);
    int[][] gathers = byReceiver.length < bySource.length ? byReceiver : bySource;
    int most = Stream.of(gathers).mapToInt(g -> g.length).max().orElseThrow();
    List<int[]> full = Stream.of(gathers).filter(g -> g.length >= 0.8 * most).toList();
    int[] gather = full.get(full.size() / 2);
    int axis = mainAxis(data);
    ToDoubleFunction<Integer> x =
        data.isTimed()
            ? survey::frequency
            : row -> {
              Vec3 apart = survey.receiver(row).position().minus(survey.source(row).centre());
              return (apart.get(axis) < 0 == (gathers == bySource) ? -1 : 1)
                  * apart.horizontal().norm()
                  / 1000;
            };
    int[][] curves =
        Survey.group(
            gather,
            !data.isTimed()
                ? survey::frequencyIndex
                : gathers == bySource ? survey::receiverIndex : survey::sourceIndex);
    var sizes = new ArrayList<Series>();
    var phases = new ArrayList<Series>();
    for (int c = 0; c < Math.min(CURVES, curves.length); c++) {
      List<Integer> own =
          Arrays.stream(
                  curves[curves.length <= CURVES ? c : c * (curves.length - 1) / (CURVES - 1)])
              .boxed()
              .sorted(Comparator.comparingDouble(x))
              .toList();
      String label =
          data.isTimed()
              ? Numbers.rounded(data.offset(own.get(0)) / 1000, 2) + " km"
              : Numbers.rounded(survey.frequency(own.get(0)), 3) + " Hz";
      sizes.add(Series.of(label, Series.Style.DOTS, c, own, x, row -> data.all().value(row).abs()));
      for (boolean ahead : List.of(false, true)) {
        sizes.add(
            Series.of(
                "",
                Series.Style.LINE,
                c,
                own.stream().filter(row -> x.applyAsDouble(row) > 0 == ahead).toList(),
                x,
                row -> predicted.value(row).abs()));
      }
      phases.add(
          Series.of(
              "",
              Series.Style.DOTS,
              c,
              own,
              x,
              row ->
                  data.isTimed()
                      ? predicted.value(row).minus(data.all().value(row)).re() / data.errors()[row]
                      : Math.toDegrees(predicted.value(row).over(data.all().value(row)).arg())));
    }
    Component component = survey.component(rows[0]);
    Axis along = data.isTimed() ? Axis.log("Time (s)") : Axis.linear("Offset (km)");
    return new Figure(
        "responses-fit-" + component,
        "Observed and predicted: " + component,
        "Dots are observed and lines predicted.",
        2,
        List.of(
            Panel.of(
                gathers == bySource
                    ? "Source " + survey.source(gather[0]).name()
                    : "Receiver " + survey.receiver(gather[0]).name(),
                along,
                Axis.log(
                    "|"
                        + component
                        + "| in "
                        + component.unit()
                        + (data.signal().equals("impulse") ? " per s" : "")),
                sizes),
            Panel.of(
                "Predicted less observed",
                along,
                Axis.linear(data.isTimed() ? "Residual (errors)" : "Phase (°)"),
                phases)));
  }

  private static Figure residuals(Observations data, DataSet predicted) {
    int[] rows = data.rows();
    // A prime stride keeps clear of the survey's own periods.
    int stride = BigInteger.valueOf(rows.length / MOST_DOTS).nextProbablePrime().intValue();
    List<Integer> drawn =
        IntStream.range(0, rows.length)
            .filter(n -> rows.length <= MOST_DOTS || n % stride == 0)
            .mapToObj(n -> rows[n])
            .toList();
    ToDoubleFunction<Integer> size =
        row ->
            predicted.value(row).minus(data.all().value(row)).abs()
                / data.errors()[row]
                / (data.isTimed() ? 1 : Math.sqrt(2));
    int axis = mainAxis(data);
    BiFunction<String, ToDoubleFunction<Integer>, Panel> panel =
        (label, x) -> {
          Interval range = Interval.of(Arrays.stream(rows).mapToDouble(x::applyAsDouble));
          List<int[]> bins =
              List.of(
                  Survey.group(
                      rows,
                      row ->
                          (int) (19.999 * (x.applyAsDouble(row) - range.min()) / range.length())));
          return Panel.of(
              "By " + label.substring(0, label.indexOf(' ')).toLowerCase(Locale.ROOT),
              Axis.linear(label),
              Axis.linear("|Residual| (errors)"),
              List.of(
                  Series.of("", Series.Style.DOTS, 0, drawn, x, size),
                  Series.of(
                      "RMS",
                      Series.Style.LINE,
                      1,
                      bins,
                      bin ->
                          Arrays.stream(bin).mapToDouble(x::applyAsDouble).average().orElseThrow(),
                      bin ->
                          Vectors.rms(Vectors.of(bin.length, n -> size.applyAsDouble(bin[n]))))));
        };
    return new Figure(
        "responses-residuals",
        "Residuals",
        "Where the model explains the data, the RMS is 1 everywhere.",
        2,
        List.of(
            panel.apply("Offset (km)", row -> data.offset(row) / 1000),
            panel.apply(
                "Midpoint " + "xy".charAt(axis) + " (km)",
                row -> data.midpoint(row).get(axis) / 1000)));
  }

  private static int mainAxis(Observations data) {
    IntToDoubleFunction length =
        a ->
            Interval.of(Arrays.stream(data.rows()).mapToDouble(row -> data.midpoint(row).get(a)))
                .length();
    return length.applyAsDouble(0) >= length.applyAsDouble(1) ? 0 : 1;
  }
}
