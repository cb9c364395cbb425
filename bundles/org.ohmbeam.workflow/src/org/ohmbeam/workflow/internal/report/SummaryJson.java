package org.ohmbeam.workflow.internal.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.workflow.internal.Version;
import org.ohmbeam.workflow.internal.study.Outcome;

/** Writes {@code summary.json}: what the report says, for scripts. */
public final class SummaryJson {
  private static final int FORMAT_VERSION = 1;

  private SummaryJson() {}

  static void write(Report report, ReportFiles files, Provenance provenance, OutputStream out)
      throws IOException {
    var text = new StringWriter();
    try (var json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject();
      json.name("format_version").value(FORMAT_VERSION);
      json.name("ohmbeam").value(Version.get());
      json.name("command").value(provenance.command());
      json.name("input_sha256").beginObject();
      for (Map.Entry<String, String> input : provenance.hashes().entrySet()) {
        json.name(input.getKey()).value(input.getValue());
      }
      json.endObject();
      json.name("study").value(report.title());
      if (report.main().isPresent()) {
        merits(report.main().get(), json);
        posterior(report.main().get(), json);
      }
      for (Outcome.Kind kind : Outcome.Kind.values()) {
        json.name(kind.key).beginArray();
        for (Outcome outcome : report.outcomes()) {
          if (outcome.kind() == kind) {
            write(outcome, files, json);
          }
        }
        json.endArray();
      }
      json.endObject();
    }
    out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /**
   * The names of all tables of the step that wrote this one, if a summary beside it knows the
   * table.
   */
  public static Optional<List<String>> tablesWrittenWith(Path table) {
    try {
      String text = Files.readString(table.resolveSibling("summary.json"));
      for (JsonElement step :
          JsonParser.parseString(text)
              .getAsJsonObject()
              .getAsJsonArray(Outcome.Kind.ANALYSIS.key)) {
        List<String> names =
            step.getAsJsonObject().getAsJsonArray("tables").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        if (names.contains(String.valueOf(table.getFileName()))) {
          return Optional.of(names);
        }
      }
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      // A file of that name may be missing, or may be another program's.
      return Optional.empty();
    }
  }

  private static void write(Outcome outcome, ReportFiles files, JsonWriter json)
      throws IOException {
    json.beginObject();
    json.name("name").value(outcome.name());
    json.name("method").value(outcome.method());
    if (!outcome.failure().isEmpty()) {
      json.name("failure").value(outcome.failure());
    }
    Optional<Verdict> verdict = outcome.results().verdict();
    if (verdict.isPresent()) {
      json.name("significance").value(verdict.get().level().name().toLowerCase(Locale.ROOT));
      json.name("verdict").value(verdict.get().text());
      json.name("grounds").value(verdict.get().grounds());
    }
    json.name("merits").beginObject();
    merits(outcome, json);
    json.endObject();
    posterior(outcome, json);
    json.name("settings").beginObject();
    for (Map.Entry<String, String> setting : outcome.settings().entrySet()) {
      json.name(setting.getKey()).value(setting.getValue());
    }
    json.endObject();
    list(json, "tables", files.tablesOf(outcome));
    list(json, "figures", outcome.results().figures().stream().map(files::of).toList());
    list(json, "notes", outcome.notes());
    list(json, "warnings", outcome.warnings());
    json.endObject();
  }

  private static void list(JsonWriter json, String name, List<String> values) throws IOException {
    json.name(name).beginArray();
    for (String value : values) {
      json.value(value);
    }
    json.endArray();
  }

  private static void merits(Outcome outcome, JsonWriter json) throws IOException {
    for (Merit merit : outcome.results().merits()) {
      number(json, merit.id(), merit.value());
    }
  }

  /** Writes the quantiles of a posterior, by the key of their quantity. */
  private static void posterior(Outcome outcome, JsonWriter json) throws IOException {
    for (Table table : outcome.posterior().stream().toList()) {
      json.name("posterior").beginObject();
      for (int row = 0; row < table.rows(); row++) {
        json.name(table.text("quantity", row)).beginObject();
        for (Table.Column column : table.columns()) {
          if (column instanceof Table.Numeric numeric) {
            number(json, numeric.name(), numeric.values().applyAsDouble(row));
          }
        }
        json.name("unit").value(table.text("unit", row)).endObject();
      }
      json.endObject();
    }
  }

  /** JSON has no NaN, so that becomes null. */
  private static void number(JsonWriter json, String name, double value) throws IOException {
    json.name(name).jsonValue(Double.isFinite(value) ? Numbers.exact(value) : "null");
  }
}
