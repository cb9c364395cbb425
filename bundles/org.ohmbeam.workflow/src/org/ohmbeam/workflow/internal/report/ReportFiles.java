package org.ohmbeam.workflow.internal.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.workflow.internal.study.Outcome;

/** Gives each table and figure of a report a file name that is safe, and distinct on any system. */
final class ReportFiles {
  private static final int LONGEST = 60;

  private final Map<Object, String> names = new IdentityHashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Content> tables = new LinkedHashMap<>();
  private final Map<String, Figure> figures = new LinkedHashMap<>();

  private final Map<String, List<String>> deviations = new LinkedHashMap<>();

  ReportFiles(Report report) {
    report.overview().ifPresent(figure -> figures.put(name(figure, figure.id(), ".png"), figure));
    for (Outcome outcome : report.outcomes()) {
      String stem = safe(outcome.name());
      String prefix = report.main().filter(main -> main == outcome).isPresent() ? "" : stem + "-";
      // Two simulations may share one data set, so the outcome stands for its data.
      outcome.data().ifPresent(data -> tables.put(name(outcome, stem, ".csv"), data));
      List<Table> own = outcome.results().tables();
      for (Table table : own) {
        tables.put(
            name(
                table,
                table == own.get(0) && !prefix.isEmpty() ? stem : prefix + safe(table.id()),
                ".csv"),
            table);
      }
      products(outcome)
          .forEach(
              product ->
                  tables.put(
                      name(product.getValue(), prefix + safe(product.getKey()), ".csv"),
                      product.getValue()));
      noteDeviations(outcome.results().products());
      for (Figure figure : outcome.results().figures()) {
        figures.put(name(figure, prefix + safe(figure.id()), ".png"), figure);
      }
    }
  }

  private void noteDeviations(Map<String, Content> products) {
    List<String> own =
        products.entrySet().stream()
            .filter(product -> product.getKey().startsWith(Workspace.DEVIATION))
            .map(product -> names.getOrDefault(product.getValue(), ""))
            .toList();
    if (!own.isEmpty()) {
      deviations.put(names.getOrDefault(products.get(Workspace.BACKGROUND), ""), own);
    }
  }

  /** The files of the deviation tables, by the file of the background that they belong to. */
  Map<String, List<String>> deviations() {
    return deviations;
  }

  Map<String, Content> tables() {
    return tables;
  }

  Map<String, Figure> figures() {
    return figures;
  }

  String of(Figure figure) {
    return names.getOrDefault(figure, "");
  }

  /** The files of an outcome's data and tables. */
  List<String> tablesOf(Outcome outcome) {
    return Stream.<Stream<?>>of(
            outcome.data().stream().map(data -> outcome),
            outcome.results().tables().stream(),
            products(outcome).map(Map.Entry::getValue))
        .flatMap(owners -> owners)
        .map(owner -> names.getOrDefault(owner, ""))
        .toList();
  }

  /**
   * The products that are written as tables. A transient's are left out, because they only repeat
   * its main table and its input.
   */
  private static Stream<Map.Entry<String, Content>> products(Outcome outcome) {
    return outcome.results().products().entrySet().stream()
        .filter(
            p ->
                !outcome.results().products().containsKey(Workspace.TRACES)
                    && (p.getValue() instanceof Earth
                        || p.getValue() instanceof DataSet
                        || p.getValue() instanceof Traces));
  }

  private String name(Object owner, String stem, String extension) {
    String name = stem + extension;
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = stem + "-" + n + extension;
    }
    names.put(owner, name);
    return name;
  }

  /**
   * Keeps letters, digits, dots and hyphens. Latin letters lose their accents. Others are written
   * as their codes if this system's file names cannot hold them.
   */
  private static String safe(String text) {
    String plain =
        Normalizer.normalize(
            Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("(?<=\\p{IsLatin})\\p{M}+", ""),
            Normalizer.Form.NFC);
    String stem =
        plain
            .replaceAll("[^A-Za-z0-9._[\\p{L}\\p{M}&&[^\\p{IsLatin}]]]+", "-")
            .replaceAll("^[-.]+|[-.]+$", "");
    try {
      Path.of(stem);
    } catch (InvalidPathException e) {
      stem =
          stem.codePoints()
              .mapToObj(c -> c < 128 ? Character.toString(c) : "u" + Integer.toHexString(c))
              .collect(Collectors.joining());
    }
    while (stem.getBytes(StandardCharsets.UTF_8).length > LONGEST) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    // Windows keeps these names for devices, whatever follows a dot.
    return stem.isEmpty()
        ? "result"
        : stem.replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=$|\\.)", "$1_");
  }
}
