package org.ohmbeam.aperture.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.areal.Design;
import org.ohmbeam.aperture.internal.areal.OptimalWeights;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Simulated;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.NullRuns;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Predicts how deep a survey can see, and how much steering helps. Each variation of the earth is
 * modelled without noise. The z that it predicts is then compared with the z that null runs show to
 * be needed for significance.
 */
public final class Feasibility implements Analysis {
  private static final List<Parameter> FIRST = Range.parameters("", "first", false);
  private static final List<Parameter> SECOND = Range.parameters("2", "second", true);
  private static final List<Kind> KINDS = List.of(Kind.values());

  /**
   * The result of one case: the largest predicted z and the z needed, each indexed by the kind of
   * source.
   */
  private record Point(double[] z, double[] needed) {
    /** The predicted z over the z needed. The target is seen where this is above 1. */
    double margin(Kind kind) {
      return z[kind.ordinal()] / needed[kind.ordinal()];
    }
  }

  @Override
  public String id() {
    return "feasibility";
  }

  @Override
  public String title() {
    return "Feasibility sweep";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(Simulated.DATA, Simulated.EARTH, Case.TARGET),
            FIRST,
            SECOND,
            Windows.PARAMETERS,
            List.of(Comparison.COMBINE, Window.NO_MASK),
            Comparison.SELECTION,
            NullRuns.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    NullRuns.allowed(settings);
    Range first = Range.of(settings, FIRST).orElseThrow();
    Optional<Range> second = Range.of(settings, SECOND);
    if (second.isPresent() && second.get().variable() == first.variable()) {
      throw new InputException("vary and vary2 are the same");
    }
    Case given = Case.of(settings, inputs, progress.part(0, 0));
    int count = first.steps() * second.map(Range::steps).orElse(1);
    var points = new ArrayList<Point>();
    String allowing = "";
    for (int p = 0; p < count; p++) {
      Progress step = progress.part(p / (double) count, (p + 1.0) / count);
      double value = first.at(p % first.steps());
      try {
        Case varied = first.variable().set(given, value);
        if (second.isPresent()) {
          varied = second.get().variable().set(varied, second.get().at(p / first.steps()));
        }
        Comparison comparison = varied.compared(settings, inputs, step.part(0, 0.8));
        points.add(predict(comparison, settings, step.part(0.8, 1)));
        allowing = comparison.allowance();
      } catch (InputException e) {
        throw e.at("with " + first.variable().id() + " " + first.text(value));
      }
    }

    return new Results(
        Optional.of(verdict(first, second, points, allowing)),
        second.isPresent() ? List.of() : limits(first, points),
        List.of(second.isPresent() ? maps(first, second.get(), points) : curves(first, points)),
        List.of(table(first, second, points)),
        Map.of());
  }

  private static Table table(Range first, Optional<Range> second, List<Point> points) {
    var table = new Table.Builder().number(column(first), p -> first.at(p % first.steps()));
    second.ifPresent(range -> table.number(column(range), p -> range.at(p / first.steps())));
    for (Kind kind : KINDS) {
      table
          .value(name(kind).toLowerCase(Locale.ROOT) + "_z", p -> points.get(p).z()[kind.ordinal()])
          .value(
              name(kind).toLowerCase(Locale.ROOT) + "_z_needed",
              p -> points.get(p).needed()[kind.ordinal()]);
    }
    return table.build("sweep", points.size());
  }

  /** The limit of detection of each kind of source that has one within the range. */
  private static List<Merit> limits(Range range, List<Point> points) {
    var merits = new ArrayList<Merit>();
    for (Kind kind : KINDS) {
      limit(range, points, kind)
          .ifPresent(
              value ->
                  merits.add(
                      new Merit(
                          name(kind).toLowerCase(Locale.ROOT) + "_limit",
                          name(kind) + ": limit of detection",
                          value,
                          range.variable().unit)));
    }
    return merits;
  }

  private static Verdict verdict(
      Range first, Optional<Range> second, List<Point> points, String allowing) {
    Function<Kind, String> seen =
        kind ->
            second.isPresent()
                ? "in "
                    + points.stream().filter(p -> p.margin(kind) > 1).count()
                    + " of "
                    + points.size()
                    + " cases"
                : reach(first, points, kind);
    return new Verdict(
        points.stream().anyMatch(p -> p.margin(Kind.STEERED) > 1)
            ? Verdict.Level.SIGNIFICANT
            : Verdict.Level.NOT_SIGNIFICANT,
        "Optimal weights see the target %s, an unsteered array %s, and a single shot %s."
            .formatted(
                seen.apply(Kind.STEERED), seen.apply(Kind.UNSTEERED), seen.apply(Kind.SINGLE)),
        "Limits are interpolated between the steps, so narrow the range to sharpen them; at one, about half of all surveys would find the target. The optimal weights know the true target; all allow for "
            + allowing
            + ".");
  }

  private static Point predict(Comparison comparison, Settings settings, Progress progress) {
    List<Window> windows = Windows.of(comparison, settings, progress);
    Fit fit =
        OptimalWeights.fit(
            comparison,
            windows,
            Design.of(comparison.observed, comparison.background),
            "matched",
            0,
            progress.part(0, 0.1));
    var steered =
        new Steered(comparison, AperturePlan.fixed(windows, fit), settings, progress.part(0.1, 1));
    return new Point(
        KINDS.stream().mapToDouble(steered::largestZ).toArray(),
        KINDS.stream().mapToDouble(steered.nulls::threshold).toArray());
  }

  /**
   * The value of the variable at which the margin crosses 1. It is empty unless there is exactly
   * one crossing.
   */
  private static OptionalDouble limit(Range range, List<Point> points, Kind kind) {
    double[] margins =
        points.stream()
            .mapToDouble(p -> Math.log(p.margin(kind) > 0.01 ? p.margin(kind) : 0.01))
            .toArray();
    int[] crossings =
        IntStream.range(1, margins.length)
            .filter(i -> margins[i] > 0 != margins[i - 1] > 0)
            .toArray();
    return crossings.length != 1
        ? OptionalDouble.empty()
        : Arrays.stream(crossings)
            .mapToDouble(i -> range.at(i - margins[i] / (margins[i] - margins[i - 1])))
            .findFirst();
  }

  /** Says in words where in the range this kind of source sees the target. */
  private static String reach(Range range, List<Point> points, Kind kind) {
    OptionalDouble limit = limit(range, points, kind);
    String what = range.variable().label.toLowerCase(Locale.ROOT);
    if (limit.isPresent()) {
      return (points.get(0).margin(kind) > 1 ? "up to a " : "from a ")
          + what
          + " of about "
          + Numbers.rounded(limit.getAsDouble(), 2)
          + " "
          + range.variable().unit;
    }
    long seen = points.stream().filter(p -> p.margin(kind) > 1).count();
    return seen == 0
        ? "nowhere"
        : seen == points.size()
            ? "at every " + what
            : "at " + seen + " of " + points.size() + " values";
  }

  private static Figure curves(Range range, List<Point> points) {
    List<Integer> steps = IntStream.range(0, points.size()).boxed().toList();
    var z = new ArrayList<Series>();
    var gains = new ArrayList<Series>();
    for (Kind kind : KINDS) {
      int k = kind.ordinal();
      z.add(
          Series.of(
              name(kind),
              Series.Style.LINE,
              k,
              steps,
              s -> range.at(s),
              s -> points.get(s).z()[k]));
      z.add(
          Series.of(
              "",
              Series.Style.DOTS,
              k,
              steps,
              s -> range.at(s),
              s -> points.get(s).margin(kind) > 1 ? points.get(s).z()[k] : Double.NaN));
      z.add(
          Series.of(
              "", Series.Style.DASHED, k, steps, s -> range.at(s), s -> points.get(s).needed()[k]));
      gains.add(
          Series.of(
              "",
              Series.Style.LINE,
              k,
              steps,
              s -> range.at(s),
              s -> points.get(s).z()[k] / points.get(s).z()[0]));
    }
    return new Figure(
        "sweep",
        "Feasibility",
        "The largest z that each kind of source would see; dashed curves are the z needed, and dots are significant.",
        2,
        List.of(
            Panel.of("Significance", range.variable().axis(), Axis.log("Predicted z"), z),
            Panel.of(
                "What the aperture buys",
                range.variable().axis(),
                Axis.log("z / z of a single shot"),
                gains)),
        Figure.Role.ANOMALY);
  }

  private static Figure maps(Range first, Range second, List<Point> points) {
    Axis colours =
        Axis.log("Predicted z")
            .within(
                Interval.of(
                        points.stream()
                            .flatMapToDouble(p -> Arrays.stream(p.z()))
                            .filter(z -> z > 0.3))
                    .union(new Interval(1, 10)));
    var panels = new ArrayList<Panel>();
    for (Kind kind : KINDS) {
      var muted = new BitSet();
      IntStream.range(0, points.size())
          .filter(p -> !(points.get(p).margin(kind) > 1))
          .forEach(muted::set);
      var raster =
          new Raster(
              first.cells(),
              second.cells(),
              first.steps(),
              points.stream().mapToDouble(p -> p.z()[kind.ordinal()]).toArray(),
              muted,
              colours);
      panels.add(
          Panel.of(name(kind), first.variable().axis(), second.variable().axis(), List.of())
              .over(raster));
    }
    return new Figure(
        "sweep",
        "Feasibility",
        "The largest z that each kind of source would see. Cases that are not significant are greyed out.",
        3,
        panels,
        Figure.Role.ANOMALY);
  }

  private static String name(Kind kind) {
    return List.of("Single", "Unsteered", "Optimal").get(kind.ordinal());
  }

  private static String column(Range range) {
    return range.variable().id().replace('-', '_');
  }
}
