package org.ohmbeam.workflow.internal.report;

import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.workflow.internal.Version;
import org.ohmbeam.workflow.internal.study.Outcome;

/** The text of {@code report.html}: one page with its figures inside, which needs no other file. */
final class ReportHtml {
  private static final String STYLE =
      """
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
             max-width: 1080px; margin: 2em auto; padding: 0 1em }
      h2 { border-bottom: 1px solid #ccc; margin-top: 2em }
      h2 small { font-weight: normal; color: #666; font-size: 70%; margin-left: .6em }
      figure { margin: 1.5em 0; break-inside: avoid }
      img { width: 100% }
      figcaption, footer { color: #555; font-size: 90% }
      table { border-collapse: collapse; margin: 1em 0 }
      td { padding: .1em 1.5em .1em 0; border-bottom: 1px solid #eee }
      .box { padding: .6em 1em; border-left: 5px solid #888; background: #f3f3f3 }
      .significant { border-color: #009e73; background: #ebf7f3 }
      .doubtful, .warning { border-color: #e69f00; background: #fdf6e7 }
      .failure { border-color: #c0392b; background: #fbeeec }
      """;

  private final StringBuilder html = new StringBuilder();
  private final ReportFiles files;
  private final Map<String, byte[]> images;
  private int figureCount;

  ReportHtml(Report report, ReportFiles files, Map<String, byte[]> images, Provenance provenance) {
    this.files = files;
    this.images = images;
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", "", report.title() + " – Ohmbeam");
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", "", report.title());
    if (!report.description().isEmpty()) {
      element("p", "", report.description());
    }
    // What the reader came for goes first; how the data were made follows.
    report.outcomes().stream().filter(own -> own.posterior().isPresent()).forEach(this::outcome);
    report.overview().ifPresent(this::figure);
    report.outcomes().stream()
        .filter(own -> own.posterior().isEmpty())
        .sorted(Comparator.comparing(o -> o.kind() != Outcome.Kind.ANALYSIS))
        .forEach(this::outcome);
    html.append("<hr>\n");
    element(
        "footer",
        "",
        "Ohmbeam "
            + Version.get()
            + ". SI units, z down, time factor exp(+iωt). Fields are per unit source moment: E in "
            + Component.Ex.unit()
            + " and H in "
            + Component.Hx.unit()
            + ".");
    element("footer", "", "To repeat this run: " + provenance.command());
    provenance
        .hashes()
        .forEach((file, hash) -> element("footer", "", "SHA-256 of " + file + ": " + hash));
    html.append("</body>\n</html>\n");
  }

  @Override
  public String toString() {
    return html.toString();
  }

  private void outcome(Outcome outcome) {
    html.append(
        "<h2>%s<small>%s</small></h2>\n"
            .formatted(escape(outcome.name()), escape(outcome.title())));
    if (!outcome.failure().isEmpty()) {
      element("p", "box failure", outcome.failure());
    }
    Results results = outcome.results();
    results
        .verdict()
        .ifPresent(
            v ->
                html.append(
                    "<p class=\"box %s\"><b>%s</b> %s</p>\n"
                        .formatted(
                            v.level().name().toLowerCase(Locale.ROOT),
                            escape(v.text()),
                            escape(v.grounds()))));
    outcome.warnings().forEach(warning -> element("p", "box warning", warning));
    if (!outcome.notes().isEmpty()) {
      element("p", "", String.join(" ", outcome.notes()));
    }
    results.figures().stream().limit(1).forEach(this::figure);
    outcome
        .posterior()
        .ifPresent(
            own ->
                table(
                    IntStream.range(0, own.rows())
                        .mapToObj(
                            row -> Map.entry(own.text("label", row), own.text("in_words", row)))
                        .toList()));
    results.figures().stream().skip(1).forEach(this::figure);
    table(results.merits().stream().map(m -> Map.entry(m.label(), m.text())).toList());
    if (!outcome.settings().isEmpty()) {
      html.append("<details><summary>Settings</summary>\n");
      table(outcome.settings().entrySet());
      html.append("</details>\n");
    }
    if (!files.tablesOf(outcome).isEmpty()) {
      element("p", "", "The numbers are in " + String.join(", ", files.tablesOf(outcome)) + ".");
    }
  }

  private void figure(Figure figure) {
    String png = Base64.getEncoder().encodeToString(images.get(files.of(figure)));
    html.append(
            "<figure><img alt=\"%s\" src=\"data:image/png;base64,%s\">\n"
                .formatted(escape(figure.title()), png))
        .append(
            "<figcaption><b>Figure %s. %s.</b> %s</figcaption></figure>\n"
                .formatted(++figureCount, escape(figure.title()), escape(figure.caption())));
  }

  private void table(Collection<Map.Entry<String, String>> rows) {
    if (!rows.isEmpty()) {
      html.append("<table>\n");
      rows.forEach(
          row ->
              html.append(
                  "<tr><td>%s</td><td>%s</td></tr>\n"
                      .formatted(escape(row.getKey()), escape(row.getValue()))));
      html.append("</table>\n");
    }
  }

  private void element(String tag, String style, String text) {
    String attributes = style.isEmpty() ? "" : " class=\"" + style + "\"";
    html.append("<%s%s>%s</%s>\n".formatted(tag, attributes, escape(text), tag));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
