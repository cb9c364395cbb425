package org.ohmbeam.workflow.internal.study;

import java.util.ArrayList;
import java.util.Collections;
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
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.workflow.internal.Engine;

/** Runs the imports, simulations and analyses of a study, in that order. */
public final class StudyRun {
  /** For the progress bar: the work of a simulation and of a slow analysis, in quick analyses. */
  private static final double SIMULATION_WORK = 4;

  private static final double SLOW_WORK = 40;

  private final Engine engine;
  private final Snapshot study;
  private final StudyInputs inputs;
  private final Analyses analyses;

  public StudyRun(Engine engine, Snapshot study) {
    this.engine = engine;
    this.study = study;
    inputs = new StudyInputs(engine, study);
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

  /** The time and memory that the missing simulations would take. Faulty ones are not counted. */
  public Solver.Cost cost() {
    var costs = new ArrayList<Solver.Cost>();
    study
        .simulations()
        .forEach(m -> note(new HashMap<>(), m.task(), () -> costs.add(inputs.cost(m))));
    return costs.stream().reduce(Solver.Cost.NONE, Solver.Cost::then);
  }

  /** What one simulation would take. Throws if its solver does not suit. */
  public Solver.Cost cost(Snapshot.Modelling modelling) {
    try {
      return inputs.cost(modelling);
    } catch (InputException e) {
      throw e.at(modelling.task().place());
    }
  }

  /**
   * What an analysis would take once its data are there. It is nothing unless the analysis is slow
   * and has not been run.
   */
  public Solver.Cost cost(Snapshot.Task task) {
    try {
      return analyses.cost(task);
    } catch (InputException e) {
      // The fault is reported when the analysis is checked or run.
      return Solver.Cost.NONE;
    }
  }

  /** A cost as a sentence that begins with a space; empty for none. */
  public static String worded(Solver.Cost cost) {
    return cost.seconds() == 0
        ? ""
        : " About %s and %s GB."
            .formatted(
                cost.seconds() < 90
                    ? Numbers.rounded(Math.max(1, cost.seconds()), 1) + " s"
                    : Numbers.rounded(cost.seconds() / 60, 1) + " min",
                Numbers.rounded(Math.max(0.1, cost.bytes() / 1e9), 1));
  }

  /** The grid that a simulation would use, if its solver has one. */
  public Optional<Grid> grid(Snapshot.Modelling modelling) {
    return inputs.grid(modelling);
  }

  /** The study's data by name, as its analyses get them. */
  public Inputs inputs() {
    return inputs;
  }

  /** The named data, including the values that masks hide. */
  public DataSet unmasked(String name, Progress progress) {
    return inputs.unmasked(name, progress);
  }

  public Outcome simulate(Snapshot.Modelling modelling, Progress progress) {
    return attempt(
        Outcome.Kind.SIMULATION,
        modelling.task(),
        () -> Outcome.ofSimulation(modelling, inputs, progress));
  }

  /** Runs every step. A simulation or an analysis that fails does not stop the others. */
  public List<Outcome> run(Progress progress) {
    var outcomes = new ArrayList<Outcome>();
    for (Map<String, Linked> files : List.of(study.links(), study.otherFiles())) {
      files.forEach(
          (name, file) -> outcomes.add(Outcome.ofImport(engine, name, file, progress.part(0, 0))));
    }
    double total =
        Math.max(
            1,
            SIMULATION_WORK * study.simulations().size()
                + study.analyses().stream().mapToDouble(this::work).sum());
    double done = 0;
    for (Snapshot.Modelling modelling : study.simulations()) {
      outcomes.add(
          simulate(modelling, progress.part(done / total, (done + SIMULATION_WORK) / total)));
      done += SIMULATION_WORK;
    }
    for (Snapshot.Task task : study.preparations()) {
      outcomes.add(prepare(task, progress.part(done / total, done / total)));
    }
    List<Double> works = study.analyses().stream().map(this::work).toList();
    for (int a = 0; a < works.size(); a++) {
      Snapshot.Task task = study.analyses().get(a);
      Progress step = progress.part(done / total, (done + works.get(a)) / total);
      outcomes.add(
          failedInput(task, outcomes)
              .map(input -> Outcome.ofFailure(Outcome.Kind.ANALYSIS, task, input.failure()))
              .orElseGet(() -> analyse(task, step)));
      done += works.get(a);
    }
    return outcomes;
  }

  private double work(Snapshot.Task task) {
    return isSlow(task) ? SLOW_WORK : 1;
  }

  /** A step that the analysis needs and that has failed. Trying it again would only waste time. */
  private Optional<Outcome> failedInput(Snapshot.Task task, List<Outcome> outcomes) {
    return outcomes.stream()
        .filter(
            outcome ->
                !outcome.failure().isEmpty() && analyses.inputsOf(task).contains(outcome.name()))
        .filter(
            outcome ->
                outcome.kind() != Outcome.Kind.ANALYSIS
                    || analyses.named(outcome.name()).isPresent())
        .findFirst();
  }

  /** Checks and runs everything, and throws if any step fails. The results are by analysis. */
  public Map<String, Results> results(Progress progress) {
    check();
    List<Outcome> outcomes = run(progress);
    List<String> failures = Outcome.failuresOf(outcomes);
    if (!failures.isEmpty()) {
      throw new InputException(String.join("\n", failures));
    }
    Map<String, Results> results = new LinkedHashMap<>();
    outcomes.stream()
        .filter(outcome -> outcome.kind() == Outcome.Kind.ANALYSIS)
        .forEach(outcome -> results.put(outcome.name(), outcome.results()));
    return Collections.unmodifiableMap(results);
  }

  public Outcome prepare(Snapshot.Task task, Progress progress) {
    return attempt(
        Outcome.Kind.PREPARATION, task, () -> Outcome.ofPreparation(task, inputs, progress));
  }

  /**
   * The parts of the study that can be written to a file, by name. The earth has the empty name.
   * Each part is made only when it is asked for, because data may need simulating.
   */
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

  /** Runs one analysis. The simulations that it needs are run only if they have changed. */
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

  /** The key of all the study's data. It stays the same while only the analyses are edited. */
  public InputKey dataKey() {
    return InputKey.of(
        out -> {
          out.put(ValueCodec.NOISE, study.noise());
          inputs.names().forEach(name -> out.key(inputs.key(name)));
          study.earth().ifPresent(earth -> out.key(InputKey.of(earth)));
          study.surveys().forEach((name, survey) -> out.text(name).key(InputKey.of(survey)));
        });
  }

  /** The key of everything that an analysis's results depend on. */
  public InputKey key(Snapshot.Task task) {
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
