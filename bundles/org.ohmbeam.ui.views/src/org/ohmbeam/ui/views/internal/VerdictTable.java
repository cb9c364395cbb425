package org.ohmbeam.ui.views.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.plot.internal.Palette;
import org.ohmbeam.ui.internal.session.Answer;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.workflow.internal.study.Outcome;

/**
 * The verdicts of a study's analyses side by side. Only the columns that some analysis fills are
 * there.
 */
record VerdictTable(List<Row> rows) {
  private static final String FALSE_ALARM = "false_alarm_probability";
  private static final String CHANCE = "chance";

  /** The merits that have a column, by their ids, with their headings. */
  private static final List<Map.Entry<String, String>> MERITS =
      List.of(
          Map.entry("score", "z"),
          Map.entry("score_needed", "z needed"),
          Map.entry(FALSE_ALARM, "False alarm (%)"),
          Map.entry(CHANCE, "Chance of success (%)"),
          Map.entry("steered_peak_ratio", "Peak ratio"),
          Map.entry("rms", "RMS"));

  /**
   * One analysis. Its numbers are left out while they are not current, so that old and new are
   * never compared.
   */
  record Row(
      String name,
      String method,
      String data,
      String verdict,
      String text,
      Map<String, Double> merits) {
    double merit(String id) {
      return merits.getOrDefault(id, Double.NaN);
    }
  }

  static VerdictTable of(Session session) {
    return new VerdictTable(
        session.study().stream()
            .flatMap(study -> study.getAnalyses().stream())
            .map(step -> row(session, step))
            .toList());
  }

  private static Row row(Session session, AnalysisStep step) {
    String name = Labels.name(step);
    Optional<Outcome> outcome =
        session
            .result(name)
            .filter(result -> session.isCurrent(name) && !result.draft())
            .map(Answer.Result::outcome);
    Optional<Verdict> verdict = outcome.flatMap(own -> own.results().verdict());
    var merits = new HashMap<String, Double>();
    outcome.ifPresent(
        own ->
            own.results()
                .merits()
                .forEach(
                    merit ->
                        merits.put(
                            merit.id(),
                            merit.value()
                                * (Set.of(FALSE_ALARM, CHANCE).contains(merit.id()) ? 100 : 1))));
    String word =
        verdict
            .map(own -> Subject.of(merits.keySet()).words.get(own.level().ordinal()))
            .or(() -> outcome.map(own -> own.failure().isEmpty() ? "" : "Failed"))
            .orElse(
                session.isWorking()
                    ? "Running"
                    : session.result(name).isPresent() ? "Out of date" : "Not run");
    return new Row(
        name,
        session.catalogue().analyses().stream()
            .filter(method -> method.id().equals(step.getMethod()))
            .map(Analysis::title)
            .findFirst()
            .orElse(""),
        Edits.setting(step, "data").orElse(""),
        word,
        verdict.map(Verdict::toString).or(() -> outcome.map(Outcome::failure)).orElse(""),
        merits);
  }

  /**
   * What a verdict is about, which its words follow. Only that of a sum is a test of significance.
   */
  private enum Subject {
    FIT("start_rms", "Fits", "Doubtful fit", "The start fits"),
    PROSPECT(CHANCE, "Likely", "Doubtful", "Not supported"),
    DESIGN("designed", "Would tell", "Might tell", "Would not tell"),
    ANOMALY("", "Significant", "Doubtful", "Not significant");

    /** The merit by which it is recognised. */
    final String merit;

    /** In the order of the verdict's levels. */
    final List<String> words;

    Subject(String merit, String... words) {
      this.merit = merit;
      this.words = List.of(words);
    }

    static Subject of(Set<String> merits) {
      return Stream.of(values())
          .filter(own -> merits.contains(own.merit))
          .findFirst()
          .orElse(ANOMALY);
    }
  }

  /** The table, with the verdicts in words as a last column if that is wanted. */
  Table table(boolean worded) {
    var columns =
        new Table.Builder()
            .text("Analysis", n -> rows.get(n).name)
            .text("Verdict", n -> rows.get(n).verdict);
    MERITS.stream()
        .filter(merit -> rows.stream().anyMatch(row -> row.merits.containsKey(merit.getKey())))
        .forEach(merit -> columns.value(merit.getValue(), n -> rows.get(n).merit(merit.getKey())));
    columns.text("Method", n -> rows.get(n).method).text("Data", n -> rows.get(n).data);
    return (worded ? columns.text("Grounds", n -> rows.get(n).text) : columns)
        .build("verdicts", rows.size());
  }

  /** A bar of each score, with a mark at the score that it needs. */
  Figure figure() {
    var series = new ArrayList<Series>();
    for (int n = 0; n < rows.size(); n++) {
      double score = rows.get(n).merit("score");
      double needed = rows.get(n).merit("score_needed");
      series.add(
          new Series(
              "",
              Series.Style.AREA,
              Palette.compared(n),
              new double[] {0, score, score, 0},
              new double[] {n - 0.3, n - 0.3, n + 0.3, n + 0.3}));
      series.add(
          new Series(
              n == 0 ? "Needed" : "",
              Series.Style.LINE,
              -1,
              new double[] {needed, needed},
              new double[] {n - 0.4, n + 0.4}));
    }
    series.removeIf(own -> Double.isNaN(own.x()[1]));
    return new Figure(
        "verdicts",
        "Verdicts",
        "",
        1,
        List.of(
            Panel.of(
                "Verdicts",
                Axis.linear("z"),
                Axis.categories(
                    rows.stream()
                        .map(row -> row.name + ": " + row.verdict.toLowerCase(Locale.ROOT))
                        .toList()),
                series)),
        Figure.Role.ANOMALY);
  }
}
