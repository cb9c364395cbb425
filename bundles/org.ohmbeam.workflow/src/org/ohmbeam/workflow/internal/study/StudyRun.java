package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Snapshot;

/** Runs the imports, simulations and analyses of a study, in that order. */
public final class StudyRun {
  private final Engine engine;
  private final Snapshot study;
  private final StudyInputs inputs;
  private final Analyses analyses;

  public StudyRun(Engine engine, Snapshot study) {
    this.engine = engine;
    this.study = study;
    inputs = new StudyInputs(engine, study, Map.of());
    analyses = new Analyses(inputs);
  }

  /** Throws if any step's method or settings are wrong, before any time is spent on the others. */
  public void check() {
    Map<Snapshot.Task, String> faults = faults();
    if (!faults.isEmpty()) {
      throw new InputException(
          faults.entrySet().stream()
              .map(e -> e.getKey().place() + ": " + e.getValue())
              .collect(Collectors.joining("\n")));
    }
  }

  /** What is wrong with the method or the settings of each step. */
  public Map<Snapshot.Task, String> faults() {
    var faults = new LinkedHashMap<Snapshot.Task, String>();
    for (Snapshot.Modelling modelling : study.simulations()) {
      Snapshot.Task task = modelling.task();
      note(faults, task, () -> engine.check(task.method(), task.settings()));
    }
    for (Snapshot.Task task : study.preparations()) {
      note(faults, task, () -> new Preparing(task.settings()));
    }
    for (Snapshot.Task task : study.analyses()) {
      note(faults, task, () -> analyses.check(task));
    }
    return faults;
  }

  /** What the simulations that have not been run would take. Those that will fail take nothing. */
  public Solver.Cost cost() {
    var costs = new ArrayList<Solver.Cost>();
    study
        .simulations()
        .forEach(m -> note(new HashMap<>(), m.task(), () -> costs.add(inputs.cost(m))));
    return costs.stream().reduce(Solver.Cost.NONE, Solver.Cost::then);
  }

  /** The grid that a simulation would use, if its solver has one. */
  public Optional<Grid> grid(Snapshot.Modelling modelling) {
    return inputs.grid(modelling);
  }

  /** The study's data by name, as its analyses get them. */
  public Inputs inputs() {
    return inputs;
  }

  /** The named data with those that are masked. */
  public DataSet unmasked(String name, Progress progress) {
    return inputs.unmasked(name, progress);
  }

  public Outcome simulate(Snapshot.Modelling modelling, Progress progress) {
    return attempt(
        Outcome.Kind.SIMULATION,
        modelling.task(),
        () -> Outcome.ofSimulation(modelling, inputs, progress));
  }

  /** Every step's outcome. A simulation or an analysis that fails does not stop the others. */
  public List<Outcome> run(Progress progress) {
    var outcomes = new ArrayList<Outcome>();
    study
        .links()
        .forEach(
            (name, file) ->
                outcomes.add(Outcome.ofImport(engine, name, file, progress.part(0, 0))));
    study
        .otherFiles()
        .forEach(
            (name, file) ->
                outcomes.add(Outcome.ofImport(engine, name, file, progress.part(0, 0))));
    int simulations = study.simulations().size();
    // A simulation is taken to cost four times an analysis, and a slow analysis forty.
    double[] ends = study.analyses().stream().mapToDouble(task -> isSlow(task) ? 40 : 1).toArray();
    Arrays.parallelPrefix(ends, Double::sum);
    double total = 4.0 * simulations + (ends.length == 0 ? 0 : ends[ends.length - 1]);
    for (int s = 0; s < simulations; s++) {
      Snapshot.Modelling modelling = study.simulations().get(s);
      Progress step = progress.part(4 * s / total, 4 * (s + 1) / total);
      outcomes.add(simulate(modelling, step));
    }
    study
        .preparations()
        .forEach(
            task ->
                outcomes.add(
                    prepare(
                        task,
                        progress.part(
                            4 * simulations / Math.max(1, total),
                            4 * simulations / Math.max(1, total)))));
    for (int a = 0; a < study.analyses().size(); a++) {
      Snapshot.Task task = study.analyses().get(a);
      Progress step =
          progress.part(
              (4 * simulations + (a == 0 ? 0 : ends[a - 1])) / total,
              (4 * simulations + ends[a]) / total);
      Optional<Outcome> missing =
          outcomes.stream()
              .filter(
                  o ->
                      !o.failure().isEmpty()
                          && analyses.inputsOf(task).contains(o.name())
                          && (o.kind() != Outcome.Kind.ANALYSIS
                              || analyses.named(o.name()).isPresent()))
              .findFirst();
      outcomes.add(
          missing.isPresent()
              ? Outcome.ofFailure(Outcome.Kind.ANALYSIS, task, missing.get().failure())
              : analyse(task, step));
    }
    return outcomes;
  }

  public Outcome prepare(Snapshot.Task task, Progress progress) {
    return attempt(
        Outcome.Kind.PREPARATION, task, () -> Outcome.ofPreparation(task, inputs, progress));
  }

  /** What can be written to a file, by name; the earth's is empty. Data may need simulating. */
  public Map<String, Function<Progress, Content>> parts() {
    Map<String, Function<Progress, Content>> parts = new LinkedHashMap<>();
    study.earth().ifPresent(earth -> parts.put("", progress -> earth));
    study.scenarios().forEach((name, earth) -> parts.put(name, progress -> earth));
    study.dataNames().forEach(name -> parts.put(name, progress -> inputs.data(name, progress)));
    study
        .surveys()
        .forEach(
            (name, survey) ->
                parts.putIfAbsent(name, progress -> DataSet.of(survey, row -> Complex.NAN)));
    study.earth().stream()
        .flatMap(earth -> earth.layers().stream())
        .forEach(
            layer ->
                layer.relief().ifPresent(top -> parts.putIfAbsent(layer.name(), progress -> top)));
    return parts;
  }

  public Content part(String name, Progress progress) {
    Function<Progress, Content> part = parts().get(name);
    if (part == null) {
      throw new InputException(
          "the study has no %s to write; its parts are '%s'"
              .formatted(
                  name.isEmpty() ? "earth" : "'" + name + "'",
                  parts().keySet().stream()
                      .filter(n -> !n.isEmpty())
                      .collect(Collectors.joining("', '"))));
    }
    return part.apply(progress);
  }

  /** One analysis. The simulations that it needs are run only if they have changed. */
  public Outcome analyse(Snapshot.Task task, Progress progress) {
    return attempt(
        Outcome.Kind.ANALYSIS,
        task,
        () ->
            Outcome.ofAnalysis(
                task.name(),
                analyses.check(task),
                task.settings(),
                step -> analyses.run(task, step),
                progress));
  }

  /** All that an analysis's results depend on. */
  public Object key(Snapshot.Task task) {
    return analyses.key(task);
  }

  /** Whether an analysis, or one that it builds on, may take minutes and has not been run. */
  public boolean isSlow(Snapshot.Task task) {
    return analyses.isSlow(task);
  }

  private static Outcome attempt(Outcome.Kind kind, Snapshot.Task task, Supplier<Outcome> step) {
    try {
      return step.get();
    } catch (InputException e) {
      return Outcome.ofFailure(kind, task, task.place() + ": " + e.getMessage());
    }
  }

  private static void note(Map<Snapshot.Task, String> faults, Snapshot.Task task, Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      faults.put(task, String.valueOf(e.getMessage()));
    }
  }
}
