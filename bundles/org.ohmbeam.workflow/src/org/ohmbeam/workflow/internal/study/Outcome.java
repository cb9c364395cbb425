package org.ohmbeam.workflow.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.workflow.internal.Engine;

/**
 * One step of a run as it is reported: an import, a simulation or an analysis.
 *
 * @param method the id of the solver or the analysis; empty for an import
 * @param title what was done, in a few words
 * @param notes lines that say how the input was understood
 * @param data simulated data, to be written beside the report
 * @param failure why the step has no results; empty if it has
 */
public record Outcome(
    Kind kind,
    String name,
    String method,
    String title,
    Map<String, String> settings,
    List<String> notes,
    Results results,
    Optional<DataSet> data,
    List<String> warnings,
    String failure) {
  /** The kinds of step, with their keys in {@code summary.json}. */
  public enum Kind {
    IMPORT("data"),
    SIMULATION("simulations"),
    PREPARATION("preparations"),
    ANALYSIS("analyses");

    public final String key;

    Kind(String key) {
      this.key = key;
    }
  }

  /** Reads a file, and reports how it was understood. */
  public static Outcome ofImport(Engine engine, String name, Linked linked, Progress progress) {
    Set<String> warnings = newWarnings();
    Format.Imported imported = engine.read(linked, noting(warnings, progress));
    return new Outcome(
        Kind.IMPORT,
        name,
        "",
        "Read from " + linked.file().getFileName(),
        imported.understood(),
        imported.summary(),
        withMerits(List.of()),
        Optional.empty(),
        List.copyOf(warnings),
        "");
  }

  /** Runs an analysis. The reported settings include the values that it chose by itself. */
  public static Outcome ofAnalysis(
      String name, Analysis analysis, Map<String, String> given, Inputs inputs, Progress progress) {
    return ofAnalysis(
        name,
        analysis,
        given,
        (Progress step) -> analysis.run(new Settings(analysis, given), inputs, step),
        progress);
  }

  /** The results so far of an analysis that is still running. */
  public static Outcome ofInterim(Snapshot.Task task, Results results) {
    return new Outcome(
        Kind.ANALYSIS,
        task.name(),
        task.method(),
        "Running",
        task.settings(),
        List.of(),
        results,
        Optional.empty(),
        List.of(),
        "");
  }

  static Outcome ofAnalysis(
      String name,
      Analysis analysis,
      Map<String, String> given,
      Function<Progress, Results> run,
      Progress progress) {
    Set<String> warnings = newWarnings();
    var settings = new Settings(analysis, given);
    Results results = run.apply(noting(warnings, progress));
    var used = new LinkedHashMap<>(settings.asMap());
    used.putAll(results.chosen());
    return new Outcome(
        Kind.ANALYSIS,
        name,
        analysis.id(),
        analysis.title(),
        used,
        List.of(),
        results,
        Optional.empty(),
        List.copyOf(warnings),
        "");
  }

  static Outcome ofPreparation(Snapshot.Task task, StudyInputs inputs, Progress progress) {
    Set<String> warnings = newWarnings();
    DataSet before = inputs.data(task.method(), Progress.NONE);
    DataSet data = inputs.data(task.name(), noting(warnings, progress));
    return new Outcome(
        Kind.PREPARATION,
        task.name(),
        "",
        "Prepared from '" + task.method() + "'",
        task.settings(),
        List.of(Preparing.summary(before, data)),
        withMerits(List.of()),
        Optional.of(data),
        List.copyOf(warnings),
        "");
  }

  static Outcome ofSimulation(Snapshot.Modelling modelling, StudyInputs inputs, Progress progress) {
    Set<String> warnings = newWarnings();
    Snapshot.Task task = modelling.task();
    Engine.Modelled modelled = inputs.solve(modelling, noting(warnings, progress));
    DataSet data = inputs.data(task.name(), Progress.NONE);
    String note =
        "%s data of survey '%s', %s."
            .formatted(
                data.size(),
                modelling.survey(),
                modelling
                    .noiseSeed()
                    .map(seed -> "with noise of seed " + seed)
                    .orElse("free of noise"));
    return new Outcome(
        Kind.SIMULATION,
        task.name(),
        modelled.solver().id(),
        modelled.solver().title(),
        task.settings(),
        Stream.concat(Stream.of(note), inputs.reason(modelling, modelled.solver()).stream())
            .toList(),
        withMerits(modelled.solution().merits()),
        Optional.of(data),
        List.copyOf(warnings),
        "");
  }

  static Outcome ofFailure(Kind kind, Snapshot.Task task, String failure) {
    return new Outcome(
        kind,
        task.name(),
        task.method(),
        "Failed",
        task.settings(),
        List.of(),
        withMerits(List.of()),
        Optional.empty(),
        List.of(),
        failure);
  }

  /** The different reasons for which these steps failed. */
  public static List<String> failuresOf(List<Outcome> outcomes) {
    return outcomes.stream()
        .map(Outcome::failure)
        .filter(failure -> !failure.isEmpty())
        .distinct()
        .toList();
  }

  private static Results withMerits(List<Merit> merits) {
    return new Results(Optional.empty(), merits, List.of(), List.of(), Map.of());
  }

  private static Set<String> newWarnings() {
    return new CopyOnWriteArraySet<>();
  }

  private static Progress noting(Set<String> warnings, Progress progress) {
    return progress.warningsTo(
        message -> {
          warnings.add(message);
          progress.warn(message);
        });
  }

  /** The quantiles of its posterior, if it is an appraisal. */
  public Optional<Table> posterior() {
    return results.tables().stream()
        .filter(table -> table.id().equals(Workspace.POSTERIOR) && table.has("in_words"))
        .findFirst();
  }
}
