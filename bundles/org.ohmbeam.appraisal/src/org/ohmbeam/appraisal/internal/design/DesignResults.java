package org.ohmbeam.appraisal.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;

/**
 * A design beside the regular layout, in words, figures and tables.
 *
 * @param label the name of the goal's figure
 * @param spacing that of the shots, in metres
 * @param designed for each share of the budget, of which the last is the whole
 */
record DesignResults(
    Prior prior, String label, double spacing, List<Judged> designed, List<Judged> regular) {
  Results results() {
    Judged usual = regular.get(regular.size() - 1);
    Judged found = designed.get(designed.size() - 1);
    // The search sees a simpler error model than the judge, so the regular layout may still win.
    Judged best = usual.score() > found.score() ? usual : found;
    var tables = new ArrayList<>(List.of(budgets()));
    best.sum()
        .map(Judged.Sum::weights)
        .ifPresent(
            w ->
                tables.add(
                    new Table.Builder()
                        .rows("frequency", best.survey())
                        .complex("weight_", row -> new Complex(w[2 * row], -w[2 * row + 1]))
                        .build("weights", best.survey().size())));
    var costs = new ArrayList<>(List.of(cost(label + " (%)", Judged::figure)));
    best.sum().ifPresent(sum -> costs.add(cost("Median z of the joint sum", Judged::z)));
    return new Results(
        Optional.of(verdict(found, usual, best)),
        List.of(
            new Merit("designed", label + ", as designed", found.figure(), "%"),
            new Merit("regular", label + ", regular layout", usual.figure(), "%")),
        List.of(
            new Figure(
                "layout",
                "The design and a regular layout",
                "The dashed outlines are prospects of the prior.",
                2,
                List.of(map("Designed", found), map("Regular", usual)),
                Figure.Role.ANOMALY),
            new Figure(
                "cost",
                "What the budget buys",
                "Receivers and tow are cut together. Each point is judged with the whole error model, on prospects that the search has not seen.",
                costs.size(),
                costs,
                Figure.Role.ANOMALY)),
        tables,
        Map.of(),
        Map.of(Workspace.SURVEY, DataSet.of(best.survey(), row -> Complex.NAN)));
  }

  /**
   * A survey is worth shooting if it finds four prospects in five, and doubtful if it finds half.
   */
  private Verdict verdict(Judged found, Judged usual, Judged best) {
    boolean detecting = best.sum().isPresent();
    Function<Judged, String> figure =
        own ->
            detecting && own.figure() > 99 ? "over 99 %" : Numbers.rounded(own.figure(), 2) + " %";
    int lines = best.layout().tows().size();
    return new Verdict(
        !detecting || best.figure() >= 80
            ? Verdict.Level.SIGNIFICANT
            : best.figure() >= 50 ? Verdict.Level.DOUBTFUL : Verdict.Level.NOT_SIGNIFICANT,
        "%s: %s with the design, and %s with a regular layout of the same budget."
            .formatted(label, figure.apply(found), figure.apply(usual)),
        "The survey %s %s receivers and %s km of tow on %s, at %s Hz. The figures assume the stated errors and level layers."
            .formatted(
                best == usual ? "is the regular one, with" : "has",
                best.survey().receivers().size(),
                Numbers.rounded(best.layout().length(spacing) / 1000, 3),
                lines == 1 ? "one line" : lines + " lines",
                best.frequencies(" and ")));
  }

  private Table budgets() {
    List<Judged> rows = Stream.concat(designed.stream(), regular.stream()).toList();
    return new Table.Builder()
        .text("layout", n -> n < designed.size() ? "designed" : "regular")
        .number("share", n -> rows.get(n).share())
        .number("receivers", n -> rows.get(n).survey().receivers().size())
        .number("line_length", n -> rows.get(n).layout().length(spacing))
        .number("lines", n -> rows.get(n).layout().tows().size())
        .text("frequencies", n -> rows.get(n).frequencies(" "))
        .value("percent", n -> rows.get(n).figure())
        .value("z", n -> rows.get(n).z())
        .build("budgets", rows.size());
  }

  private Panel map(String title, Judged judged) {
    var series = new ArrayList<Series>();
    prior.spread(0, 6).stream()
        .flatMap(point -> prior.bodies(point).stream())
        .forEach(
            body ->
                series.add(
                    Drawing.line(
                        "",
                        Series.Style.DASHED,
                        -1,
                        Drawing.closed(body.shape().outline()),
                        Vec3::x,
                        Vec3::y)));
    series.add(
        Drawing.line(
            "Shots",
            Series.Style.DOTS,
            2,
            judged.survey().sources(),
            own -> own.centre().x(),
            own -> own.centre().y()));
    series.add(
        Drawing.line(
            "Receivers",
            Series.Style.TRIANGLES,
            0,
            judged.survey().receivers(),
            own -> own.position().x(),
            own -> own.position().y()));
    return Panel.of(
            title + ": " + judged.frequencies(", ") + " Hz", Axis.mapX(), Axis.mapY(), series)
        .toScale();
  }

  private Panel cost(String axis, ToDoubleFunction<Judged> value) {
    var series = new ArrayList<Series>();
    for (Series.Style style : List.of(Series.Style.LINE, Series.Style.DOTS)) {
      series.add(
          Series.of(
              style == Series.Style.LINE ? "Designed" : "",
              style,
              0,
              designed,
              own -> 100 * own.share(),
              value));
      series.add(
          Series.of(
              style == Series.Style.LINE ? "Regular" : "",
              style,
              2,
              regular,
              own -> 100 * own.share(),
              value));
    }
    return Panel.of("", Axis.linear("Share of the budget (%)"), Axis.linear(axis), series);
  }
}
