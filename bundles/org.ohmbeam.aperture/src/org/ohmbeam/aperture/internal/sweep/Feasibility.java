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
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.NullRuns;
import org.ohmbeam.aperture.internal.sum.Plan;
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
 * How deep can this survey see, and what does steering buy? Each variation of the earth is modelled
 * without noise, and the z that it predicts is set against the z that null runs say is needed.
 */
public final class Feasibility implements Analysis {
  private static final List<Parameter> FIRST = Range.parameters("", "first", false);
  private static final List<Parameter> SECOND = Range.parameters("2", "second", true);
  private static final List<Kind> KINDS = List.of(Kind.values());

  /** The largest predicted z, and the z needed, by kind of source. */
  private record Point(double[] z, double[] needed) {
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
    var table = new Table.Builder().number(column(first), p -> first.at(p % first.steps()));
    second.ifPresent(range -> table.number(column(range), p -> range.at(p / first.steps())));
    for (Kind kind : KINDS) {
      table
          .value(name(kind).toLowerCase(Locale.ROOT) + "_z", p -> points.get(p).z()[kind.ordinal()])
          .value(
              name(kind).toLowerCase(Locale.ROOT) + "_z_needed",
              p -> points.get(p).needed()[kind.ordinal()]);
    }
    List<Merit> merits =
        second.isPresent()
            ? List.of()
            : KINDS.stream()
                .flatMap(
                    kind ->
                        limit(first, points, kind).stream()
                            .mapToObj(
                                value ->
                                    new Merit(
                                        name(kind).toLowerCase(Locale.ROOT) + "_limit",
                                        name(kind) + ": limit of detection",
                                        value,
                                        first.variable().unit)))
                .toList();
    Function<Kind, String> seen =
        kind ->
            second.isPresent()
                ? "in "
                    + points.stream().filter(p -> p.margin(kind) > 1).count()
                    + " of "
                    + count
                    + " cases"
                : reach(first, points, kind);
    var verdict =
        new Verdict(
            points.stream().anyMatch(p -> p.margin(Kind.STEERED) > 1)
                ? Verdict.Level.SIGNIFICANT
                : Verdict.Level.NOT_SIGNIFICANT,
            "Optimal weights see the target %s, an unsteered array %s, and a single shot %s."
                .formatted(
                    seen.apply(Kind.STEERED), seen.apply(Kind.UNSTEERED), seen.apply(Kind.SINGLE)),
            "Limits are interpolated between the steps, so narrow the range to sharpen them; at one, about half of all surveys would find the target. The optimal weights know the true target; all allow for "
                + allowing
                + ".");
    return new Results(
        Optional.of(verdict),
        merits,
        List.of(second.isPresent() ? maps(first, second.get(), points) : curves(first, points)),
        List.of(table.build("sweep", count)),
        Map.of());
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
        new Steered(comparison, Plan.fixed(windows, fit), settings, progress.part(0.1, 1));
    return new Point(
        KINDS.stream().mapToDouble(steered::largestZ).toArray(),
        KINDS.stream().mapToDouble(steered.nulls::threshold).toArray());
  }

  /** The value at which the margin crosses 1, if it does so just once. */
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
                gains)));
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
        panels);
  }

  private static String name(Kind kind) {
    return List.of("Single", "Unsteered", "Optimal").get(kind.ordinal());
  }

  private static String column(Range range) {
    return range.variable().id().replace('-', '_');
  }
}
