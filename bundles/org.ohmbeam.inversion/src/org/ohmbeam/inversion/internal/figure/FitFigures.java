package org.ohmbeam.inversion.internal.figure;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.timedomain.internal.Signal;

/** Draws how well data are fitted. */
public final class FitFigures {
  /** At most this many frequencies, or traces, of a gather are drawn. */
  private static final int CURVES = 6;

  private static final int MOST_DOTS = 4000;

  private FitFigures() {}

  public static Figure misfit(double[] misfits, double target) {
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
                        RealVectors.of(2, n -> target > 0 ? target : 1))))),
        Figure.Role.RESPONSES);
  }

  public static Table table(double[] misfits) {
    return new Table.Builder()
        .number("iteration", n -> n)
        .value("rms", n -> misfits[n])
        .build("misfit", misfits.length);
  }

  /** One figure of observed and predicted data for each component, and one of the residuals. */
  public static List<Figure> of(Observations data, DataSet predicted) {
    Survey survey = data.all().survey();
    return Stream.concat(
            Stream.of(Survey.group(data.rows(), row -> survey.component(row).ordinal()))
                .map(rows -> fit(data, predicted, rows)),
            Stream.of(residuals(data, predicted)))
        .toList();
  }

  /** The rows of one source, or of one receiver. */
  private record DrawnGather(int[] rows, boolean ofSource) {
    /** Of the gathers that have at least 80 % of the rows of the largest, takes the middle one. */
    static DrawnGather among(Survey survey, int[] rows) {
      int[][] byReceiver = Survey.group(rows, survey::receiverIndex);
      int[][] bySource = Survey.group(rows, survey::sourceIndex);
      int[][] gathers = byReceiver.length < bySource.length ? byReceiver : bySource;
      int most = Stream.of(gathers).mapToInt(g -> g.length).max().orElseThrow();
      List<int[]> full = Stream.of(gathers).filter(g -> g.length >= 0.8 * most).toList();
      return new DrawnGather(full.get(full.size() / 2), gathers == bySource);
    }

    String title(Survey survey) {
      return ofSource
          ? "Source " + survey.source(rows[0]).name()
          : "Receiver " + survey.receiver(rows[0]).name();
    }

    /** The time of a row, or its signed offset in kilometres. */
    ToDoubleFunction<Integer> abscissa(Observations data) {
      Survey survey = data.all().survey();
      int axis = mainAxis(data);
      return data.isTimed()
          ? survey::frequency
          : row -> {
            Vec3 apart = survey.receiver(row).position().minus(survey.source(row).centre());
            return (apart.get(axis) < 0 == ofSource ? -1 : 1) * apart.horizontal().norm() / 1000;
          };
    }

    /** The rows of each frequency, or of each trace, thinned evenly if there are too many. */
    List<int[]> curves(Observations data) {
      Survey survey = data.all().survey();
      int[][] all =
          Survey.group(
              rows,
              !data.isTimed()
                  ? survey::frequencyIndex
                  : ofSource ? survey::receiverIndex : survey::sourceIndex);
      return all.length <= CURVES
          ? List.of(all)
          : IntStream.range(0, CURVES)
              .mapToObj(c -> all[c * (all.length - 1) / (CURVES - 1)])
              .toList();
    }
  }

  /** Draws the observed and the predicted data of one gather, for rows of one component. */
  private static Figure fit(Observations data, DataSet predicted, int[] rows) {
    Survey survey = data.all().survey();
    DrawnGather gather = DrawnGather.among(survey, rows);
    ToDoubleFunction<Integer> x = gather.abscissa(data);
    ToDoubleFunction<Integer> difference =
        row ->
            data.isTimed()
                ? predicted.value(row).minus(data.all().value(row)).re() / data.errors()[row]
                : Math.toDegrees(predicted.value(row).over(data.all().value(row)).arg());
    var sizes = new ArrayList<Series>();
    var phases = new ArrayList<Series>();
    List<int[]> curves = gather.curves(data);
    for (int c = 0; c < curves.size(); c++) {
      List<Integer> own =
          Arrays.stream(curves.get(c)).boxed().sorted(Comparator.comparingDouble(x)).toList();
      String label =
          data.isTimed()
              ? Numbers.rounded(data.offset(own.get(0)) / 1000, 2) + " km"
              : Numbers.rounded(survey.frequency(own.get(0)), 3) + " Hz";
      sizes.add(Series.of(label, Series.Style.DOTS, c, own, x, row -> data.all().value(row).abs()));
      for (boolean ahead : List.of(false, true)) {
        List<Integer> side = own.stream().filter(row -> x.applyAsDouble(row) > 0 == ahead).toList();
        sizes.add(Series.of("", Series.Style.LINE, c, side, x, row -> predicted.value(row).abs()));
      }
      phases.add(Series.of("", Series.Style.DOTS, c, own, x, difference));
    }
    Component component = survey.component(rows[0]);
    Axis along = data.isTimed() ? Axis.log("Time (s)") : Axis.of(Axis.Quantity.OFFSET);
    String unit =
        component.unit() + (data.signal().filter(Signal::isRate).isPresent() ? " per s" : "");
    Axis residual = Axis.linear(data.isTimed() ? "Residual (errors)" : "Phase (°)");
    return new Figure(
        "responses-fit-" + component,
        "Observed and predicted: " + component,
        "Dots are observed and lines predicted.",
        2,
        List.of(
            Panel.of(
                gather.title(survey), along, Axis.log("|" + component + "| in " + unit), sizes),
            Panel.of("Predicted less observed", along, residual, phases)),
        Figure.Role.RESPONSES);
  }

  private static Figure residuals(Observations data, DataSet predicted) {
    int[] rows = data.rows();
    ToDoubleFunction<Integer> size =
        row ->
            predicted.value(row).minus(data.all().value(row)).abs()
                / data.errors()[row]
                / (data.isTimed() ? 1 : Math.sqrt(2));
    int axis = mainAxis(data);
    Axis midpoint = Axis.of(Axis.Quantity.MIDPOINT, "Midpoint " + "xy".charAt(axis));
    return new Figure(
        "responses-residuals",
        "Residuals",
        "Where the model explains the data, the RMS is 1 everywhere.",
        2,
        List.of(
            residuals(
                "By offset",
                Axis.of(Axis.Quantity.OFFSET),
                rows,
                row -> data.offset(row) / 1000,
                size),
            residuals(
                "By midpoint", midpoint, rows, row -> data.midpoint(row).get(axis) / 1000, size)),
        Figure.Role.RESPONSES);
  }

  /** Draws the size of the residuals as dots, and their RMS in twenty bins as a line. */
  private static Panel residuals(
      String title,
      Axis along,
      int[] rows,
      ToDoubleFunction<Integer> x,
      ToDoubleFunction<Integer> size) {
    // Dots are thinned with a prime stride, which does not keep hitting the same station.
    int stride = BigInteger.valueOf(rows.length / MOST_DOTS).nextProbablePrime().intValue();
    List<Integer> drawn =
        IntStream.range(0, rows.length)
            .filter(n -> rows.length <= MOST_DOTS || n % stride == 0)
            .mapToObj(n -> rows[n])
            .toList();
    Interval range = Interval.of(Arrays.stream(rows).mapToDouble(x::applyAsDouble));
    List<int[]> bins =
        List.of(
            Survey.group(
                rows,
                row -> (int) (19.999 * (x.applyAsDouble(row) - range.min()) / range.length())));
    Series rms =
        Series.of(
            "RMS",
            Series.Style.LINE,
            1,
            bins,
            bin -> Arrays.stream(bin).mapToDouble(x::applyAsDouble).average().orElseThrow(),
            bin -> RealVectors.rms(RealVectors.of(bin.length, n -> size.applyAsDouble(bin[n]))));
    return Panel.of(
        title,
        along,
        Axis.linear("|Residual| (errors)"),
        List.of(Series.of("", Series.Style.DOTS, 0, drawn, x, size), rms));
  }

  /** The axis, 0 (x) or 1 (y), along which the midpoints spread farther. */
  private static int mainAxis(Observations data) {
    return data.midpoints(0).length() >= data.midpoints(1).length() ? 0 : 1;
  }
}
