package org.ohmbeam.ui.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.run.ForwardingProgress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.edit.internal.StudyCheck;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.study.Outcome;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * One pass over a study, which checks it and computes only what has changed since the last answer.
 */
final class Computation {
  /**
   * What the session wants computed.
   *
   * @param study a copy that no one else changes
   * @param patience missing simulations are run if they take less than this, in seconds. Analyses
   *     of data that exist always are run, but slow ones only if it is infinite.
   * @param draft whether a quick look at the first analysis is wanted
   * @param first the analysis that is on the screen
   * @param picked the receiver and offset to draw, as settings
   */
  record Request(
      Study study, double patience, boolean draft, String first, Map<String, String> picked) {
    /** Whether the user has asked for everything, even what takes minutes. */
    boolean slow() {
      return Double.isInfinite(patience);
    }
  }

  private final Request request;
  private final Consumer<Answer> deliver;
  private final Snapshot snapshot;
  private final InputKey basis;
  private final StudyRun run;
  private final Engine engine;
  private final StudyCheck check;
  private final Set<Snapshot.Task> wrong;
  private final Map<String, Answer.Result> results;
  private Optional<Answer.Data> data;
  private Solver.Cost cost = Solver.Cost.NONE;
  private final boolean sound;
  private volatile boolean slow;

  Computation(
      Engine engine,
      Path file,
      Request request,
      Answer before,
      Consumer<Answer> deliver,
      Progress progress) {
    this.engine = engine;
    this.request = request;
    this.deliver = deliver;
    check = new StudyCheck(engine, request.study(), file, progress);
    snapshot = check.snapshot();

    run = new StudyRun(request.draft() ? engine.drafting() : engine, snapshot);
    basis = run.dataKey();
    check.readFiles(progress);
    // A step with wrong settings does not keep the other steps from running.
    sound = check.isSound();
    wrong = check.checkSteps();
    results = new HashMap<>(before.results());
    data = before.data();
  }

  /** Delivers an answer after each step, and returns the last. */
  Answer run(Progress progress) {
    if (!sound) {
      return answer();
    }
    boolean simulated = !hasData();
    if (simulated) {
      cost = request.draft() ? cost : run.cost();
      if (!maySimulate()) {
        return answer();
      }
      deliver.accept(answer());
      simulate(
          progress.part(
              0, request.slow() && snapshot.analyses().stream().anyMatch(run::isSlow) ? 0.1 : 0.7));
    }
    List<Snapshot.Task> tasks = pendingAnalyses();
    for (int t = 0; t < tasks.size(); t++) {
      if (t > 0 || simulated) {
        deliver.accept(answer());
      }
      Snapshot.Task task = shown(tasks.get(t));
      slow = run.isSlow(task);
      analyse(
          task,
          progress
              .part(slow ? 0.1 : 0.7, 1)
              .part(t / (double) tasks.size(), (t + 1.0) / tasks.size()));
      slow = false;
    }
    return answer();
  }

  /** Whether the computation is in an analysis that takes minutes. Any thread may ask. */
  boolean isSlow() {
    return slow;
  }

  /**
   * Simulations run unasked if they take under 0.2 s, as they do when their solutions are stored.
   */
  private boolean maySimulate() {
    boolean stored = !request.draft() && cost.seconds() < 0.2 && !snapshot.dataNames().isEmpty();
    return (cost.seconds() < request.patience() || stored)
        && snapshot.simulations().stream().noneMatch(s -> wrong.contains(s.task()));
  }

  /** The analyses to run now: first the one on the screen, and last the slow ones. */
  private List<Snapshot.Task> pendingAnalyses() {
    return snapshot.analyses().stream()
        .filter(
            task ->
                !wrong.contains(task)
                    && !isCurrent(task)
                    && (request.slow() || !run.isSlow(task))
                    && (!request.draft() || task.name().equals(request.first())))
        .sorted(
            Comparator.<Snapshot.Task, Boolean>comparing(run::isSlow)
                .thenComparing(task -> !run.isSlow(task) && !task.name().equals(request.first())))
        .toList();
  }

  private void analyse(Snapshot.Task task, Progress progress) {
    // The key is taken first: a linked file that changes meanwhile must leave the result out of
    // date.
    InputKey key = run.key(task);
    Consumer<Results> watcher =
        interim -> {
          results.put(
              task.name(),
              new Answer.Result(Outcome.ofInterim(task, interim), Optional.empty(), false));
          deliver.accept(answer());
        };
    Outcome outcome = run.analyse(task, new Watched(progress, watcher));
    // Even on exact data a draft is coarse, since the analysis may solve a background of its own.
    results.put(task.name(), new Answer.Result(outcome, Optional.of(key), request.draft()));
  }

  /** Passes the results so far of a running analysis to a watcher. */
  private record Watched(Progress whole, Consumer<Results> watcher) implements ForwardingProgress {

    @Override
    public void show(Supplier<Results> interim) {
      watcher.accept(interim.get());
    }
  }

  private void simulate(Progress progress) {
    var outcomes = new ArrayList<Outcome>();
    double count = snapshot.simulations().size();
    for (Snapshot.Modelling modelling : snapshot.simulations()) {
      outcomes.add(
          run.simulate(
              modelling, progress.part(outcomes.size() / count, (outcomes.size() + 1) / count)));
    }
    snapshot.preparations().forEach(task -> outcomes.add(run.prepare(task, progress.part(1, 1))));
    data = Optional.of(new Answer.Data(run, basis, outcomes, request.draft(), true));
    cost = Solver.Cost.NONE;
  }

  private boolean hasData() {
    return data.filter(d -> d.basis().equals(basis) && (request.draft() || !d.draft())).isPresent();
  }

  private boolean isCurrent(Snapshot.Task task) {
    Answer.Result result = results.get(task.name());
    return sound
        && result != null
        && !wrong.contains(task)
        && result.key().equals(Optional.of(run.key(shown(task))))
        && (request.draft() || !result.draft());
  }

  /** The picked receiver and cell are passed on to an analysis whose figures depend on them. */
  private Snapshot.Task shown(Snapshot.Task task) {
    Answer.Result last = results.get(task.name());
    if (!task.name().equals(request.first())
        || last == null
        || last.outcome().results().tables().isEmpty()
        || !Picks.vary(last.outcome().results().tables().get(0), request.picked())) {
      return task;
    }
    var settings = new HashMap<>(request.picked());
    settings
        .keySet()
        .retainAll(
            engine.catalogue().analyses().stream()
                .filter(a -> a.id().equals(task.method()))
                .flatMap(a -> a.parameters().stream())
                .map(Parameter::id)
                .toList());
    task.settings().forEach(settings::putIfAbsent);
    return new Snapshot.Task(task.name(), task.method(), settings, task.place());
  }

  private Answer answer() {
    Set<String> current =
        snapshot.analyses().stream()
            .filter(this::isCurrent)
            .map(Snapshot.Task::name)
            .collect(Collectors.toSet());
    boolean fresh = sound && hasData();
    var problems = new LinkedHashSet<>(check.problems());
    var told = new HashSet<String>();
    Stream.concat(
            data.stream().filter(d -> fresh).flatMap(d -> d.simulations().stream()),
            current.stream().map(name -> Objects.requireNonNull(results.get(name)).outcome()))
        .forEach(outcome -> problems.addAll(problemsOf(outcome, told)));
    return new Answer(
        Optional.of(snapshot),
        Map.copyOf(results),
        current,
        data.map(d -> d.markedCurrent(fresh)),
        List.copyOf(problems),
        cost,
        request.draft() || !sound
            ? Solver.Cost.NONE
            : snapshot.analyses().stream()
                .filter(task -> !current.contains(task.name()))
                .map(run::cost)
                .reduce(Solver.Cost.NONE, Solver.Cost::then),
        check.files());
  }

  /** The failure of a step, and those of its warnings that no other step has given yet. */
  private List<Problem> problemsOf(Outcome outcome, Set<String> told) {
    Step step = check.step(outcome.name(), outcome.kind() == Outcome.Kind.ANALYSIS);
    var problems = new ArrayList<Problem>();
    outcome.warnings().stream()
        .filter(told::add)
        .forEach(warning -> problems.add(Problem.of(step, warning, false)));
    String failure = outcome.failure();
    if (!failure.isEmpty()) {
      // A failure begins with the step's place, which a problem shows anyway.
      String place = Geometry.label(step) + ": ";
      int at = failure.indexOf(place);
      problems.add(
          Problem.of(step, at < 0 ? failure : failure.substring(at + place.length()), true));
    }
    return problems;
  }
}
