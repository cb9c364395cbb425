package org.ohmbeam.appraisal.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.prior.Quantity;
import org.ohmbeam.appraisal.internal.prior.Unknown;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/**
 * The figures of an appraisal. The first is for those who decide, and the others for those who
 * check.
 */
public final class AppraisalFigures {
  private final Conclusions conclusions;
  private final DataErrors data;

  public AppraisalFigures(Conclusions conclusions, DataErrors data) {
    this.conclusions = conclusions;
    this.data = data;
  }

  public List<Figure> all() {
    var presence = new PresenceMap(conclusions, data.survey);
    var figures = new ArrayList<Figure>();
    figures.add(
        new Figure(
            "summary",
            "How much, and where",
            "(a) The chance of finding at least a given amount, with the risk of finding nothing. (b) The chance that a well at each place meets the prospect.",
            2,
            List.of(exceedance(), presence.map().orElseGet(presence::section)),
            Figure.Role.ANOMALY));
    figures.add(
        new Figure(
            "evidence",
            "What explains the data",
            "(a) The chance of each explanation. (b) The chance of success for any that was believed before. (c) The chance that the prospect is at each depth.",
            3,
            List.of(explanations(), update(), presence.section()),
            Figure.Role.ANOMALY));
    CornerPlot.of(
            "corner",
            "Trade-offs of the results",
            conclusions.named(
                Quantity.RESISTANCE, Unknown.DEPTH.id(), Quantity.AREA, Quantity.VOLUME))
        .ifPresent(figures::add);
    CornerPlot.of(
            "unknowns",
            "Trade-offs of the unknowns",
            conclusions.marginals.stream().limit(conclusions.prior.size()))
        .ifPresent(figures::add);
    figures.add(priors());
    conclusions
        .found
        .quality()
        .map(quality -> new BestFit(data, quality).figure())
        .ifPresent(figures::add);
    return figures;
  }

  private Panel exceedance() {
    Marginal size = conclusions.size();
    double[] shares = IntStream.range(1, 200).mapToDouble(n -> n / 200.0).toArray();
    UnaryOperator<double[]> amounts =
        values ->
            Arrays.stream(shares)
                .map(share -> size.scale() * Vectors.quantile(values, share))
                .toArray();
    DoubleFunction<double[]> chances =
        chance -> Arrays.stream(shares).map(share -> 100 * chance * (1 - share)).toArray();
    return Panel.of(
        "How much there is",
        size.axis(size.before()),
        Axis.linear("Chance of at least this (%)").within(new Interval(0, 102)),
        List.of(
            new Series(
                "With the data",
                Series.Style.LINE,
                0,
                amounts.apply(size.after()),
                chances.apply(conclusions.chance)),
            new Series(
                "Before them",
                Series.Style.DOTTED,
                -1,
                amounts.apply(size.before()),
                chances.apply(conclusions.before))));
  }

  private Panel explanations() {
    double[] chances =
        DoubleStream.concat(
                DoubleStream.of(conclusions.chance),
                Arrays.stream(conclusions.found.evidence().otherChances(conclusions.before)))
            .toArray();
    List<String> names =
        Stream.concat(Stream.of("the prospect"), conclusions.otherNames().stream()).toList();
    return Panel.of(
        "Explanations",
        Axis.linear("Chance (%)").within(new Interval(0, 100)),
        Axis.categories(
            IntStream.range(0, chances.length)
                .mapToObj(n -> names.get(n) + ": " + Conclusions.percent(chances[n]))
                .toList()),
        IntStream.range(0, chances.length)
            .mapToObj(
                n ->
                    new Series(
                        "",
                        Series.Style.AREA,
                        n == 0 ? 0 : 2,
                        new double[] {0, 100 * chances[n], 100 * chances[n], 0},
                        new double[] {n - 0.3, n - 0.3, n + 0.3, n + 0.3}))
            .toList());
  }

  private Panel update() {
    List<Double> before = IntStream.range(1, 100).mapToObj(n -> n / 100.0).toList();
    return Panel.of(
        "Chance of success",
        Axis.linear("Before the data (%)").within(new Interval(0, 100)),
        Axis.linear("With the data (%)").within(new Interval(-2, 102)),
        List.of(
            Series.of(
                "",
                Series.Style.LINE,
                0,
                before,
                own -> 100 * own,
                own -> 100 * conclusions.found.evidence().chance(own)),
            Series.of(
                "No news", Series.Style.DOTTED, -1, before, own -> 100 * own, own -> 100 * own),
            new Series(
                "This study",
                Series.Style.TRIANGLES,
                2,
                new double[] {100 * conclusions.before},
                new double[] {100 * conclusions.chance})));
  }

  private Figure priors() {
    List<HalfRange> halves = HalfRange.of(conclusions);
    Marginal size = conclusions.size();
    Axis names =
        Axis.categories(
            conclusions.marginals.stream()
                .limit(conclusions.prior.size())
                .map(own -> own.quantity().label())
                .toList());
    BiFunction<ToDoubleFunction<HalfRange>, Double, List<Series>> marks =
        (value, whole) -> {
          var series =
              new ArrayList<>(
                  List.of(
                      new Series(
                          "Whole ranges",
                          Series.Style.DOTTED,
                          -1,
                          new double[] {whole, whole},
                          new double[] {-0.5, conclusions.prior.size() - 0.5})));
          for (boolean upper : List.of(false, true)) {
            series.add(
                Series.of(
                    upper ? "Upper half" : "Lower half",
                    Series.Style.TRIANGLES,
                    upper ? 2 : 0,
                    halves.stream().filter(own -> own.upper() == upper).toList(),
                    value,
                    own -> halves.indexOf(own) / 2 + (upper ? 0.08 : -0.08)));
          }
          return series;
        };
    return new Figure(
        "priors",
        "How the answer depends on the ranges",
        "The answer if one range were cut to its lower or its upper half. Marks far apart show a range that decides the answer. A half without a mark holds too few samples, since the data speak against it.",
        2,
        List.of(
            Panel.of(
                "Chance of success",
                Axis.linear("Chance (%)").within(new Interval(-2, 102)),
                names,
                marks.apply(own -> 100 * own.chance(), 100 * conclusions.chance)),
            Panel.of(
                "Median size",
                size.axis(size.after()),
                names,
                marks.apply(own -> size.scale() * own.size(), size.scale() * size.quantile(0.5)))),
        Figure.Role.ANOMALY);
  }
}
