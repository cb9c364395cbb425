package org.ohmbeam.ui.internal;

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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Passing;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Outcome;
import org.ohmbeam.workflow.internal.StudyRun;

/**
 * One pass over a study, which checks it and computes only what has changed since the last answer.
 */
final class Computation {
  /**
   * @param study a copy that no one else changes
   * @param simulate whether missing simulations may be run; analyses of data that exist always are
   * @param slow whether the user has asked for everything, even analyses that take minutes
   * @param draft whether a quick look at the first analysis is wanted
   * @param first the analysis that is on the screen
   * @param picked the receiver and offset to draw, as settings
   */
  record Request(
      Study study,
      boolean simulate,
      boolean slow,
      boolean draft,
      String first,
      Map<String, String> picked) {}

  private final Request request;
  private final Consumer<Answer> deliver;
  private final Snapshot snapshot;
  private final Object basis;
  private final StudyRun run;
  private final Engine engine;
  private final List<Problem> faults;
  private final Map<String, Answer.Result> results;
  private Optional<Answer.Data> data;
  private Solver.Cost cost = Solver.Cost.NONE;
  private final boolean sound;
  private volatile boolean slow;
  private final Map<String, Format.Imported> files = new HashMap<>();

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
    Snapshot.Checked checked =
        Snapshot.check(request.study(), file, linked -> engine.read(linked, progress).content());
    snapshot = checked.snapshot();
    basis = snapshot.basis();
    run = new StudyRun(request.draft() ? engine.drafting() : engine, snapshot);
    faults = new ArrayList<>(checked.problems());
    Geometry.all(request.study(), FileLink.class).forEach(link -> read(link, file, progress));
    sound = faults.stream().noneMatch(Problem::fault);
    results = new HashMap<>(before.results());
    data = before.data();
  }

  /** Delivers an answer after each step, and returns the last. */
  Answer run(Progress progress) {
    if (!sound) {
      return answer();
    }
    Map<Snapshot.Task, String> wrong = run.faults();
    wrong.forEach(
        (task, fault) ->
            faults.add(problem(task.name(), snapshot.analyses().contains(task), fault, true)));
    boolean simulated = !hasData();
    if (simulated) {
      cost = request.draft() ? cost : run.cost();
      boolean stored = !request.draft() && cost.seconds() < 0.2 && !snapshot.dataNames().isEmpty();
      if (!request.simulate() && !stored
          || snapshot.simulations().stream().anyMatch(s -> wrong.containsKey(s.task()))) {
        return answer();
      }
      deliver.accept(answer());
      simulate(
          progress.part(
              0, request.slow() && snapshot.analyses().stream().anyMatch(run::isSlow) ? 0.1 : 0.7));
    }
    List<Snapshot.Task> tasks =
        snapshot.analyses().stream()
            .filter(
                task ->
                    !wrong.containsKey(task)
                        && !isCurrent(task)
                        && (request.slow() || !run.isSlow(task))
                        && (!request.draft() || task.name().equals(request.first())))
            .sorted(
                Comparator.<Snapshot.Task, Boolean>comparing(run::isSlow)
                    .thenComparing(
                        task -> !run.isSlow(task) && !task.name().equals(request.first())))
            .toList();
    for (int t = 0; t < tasks.size(); t++) {
      if (t > 0 || simulated) {
        deliver.accept(answer());
      }
      Snapshot.Task task = shown(tasks.get(t));
      slow = run.isSlow(task);
      Outcome outcome =
          run.analyse(
              task,
              new Watched(
                  progress
                      .part(slow ? 0.1 : 0.7, 1)
                      .part(t / (double) tasks.size(), (t + 1.0) / tasks.size()),
                  interim -> {
                    results.put(
                        task.name(),
                        new Answer.Result(Outcome.ofInterim(task, interim), Answer.INTERIM, false));
                    deliver.accept(answer());
                  }));
      slow = false;
      results.put(task.name(), new Answer.Result(outcome, key(task), data.orElseThrow().draft()));
    }
    return answer();
  }

  /** Whether it is in an analysis that takes minutes. Any thread may ask. */
  boolean isSlow() {
    return slow;
  }

  /** Takes the results so far of an analysis. */
  private record Watched(Progress whole, Consumer<Results> watcher) implements Passing {

    @Override
    public void show(Supplier<Results> interim) {
      watcher.accept(interim.get());
    }
  }

  /** Notes what a linked file holds, and what its reader has to say. */
  private void read(FileLink link, Path study, Progress progress) {
    try {
      if (link.getFile() != null) {
        Linked linked = Links.of(link, study);
        files.put(
            Geometry.label(link),
            engine.read(
                linked,
                progress.warningsTo(
                    warning ->
                        faults.add(
                            Problem.of(link, warning.replace(linked.file() + ": ", ""), false)))));
      }
    } catch (InputException e) {
      faults.add(Problem.of(link, String.valueOf(e.getMessage()), true));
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
        && result.key().equals(key(shown(task)))
        && (request.draft() || !result.draft());
  }

  private Object key(Snapshot.Task task) {
    return run.key(task);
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
    var problems = new LinkedHashSet<>(faults);
    var told = new HashSet<String>();
    Stream.concat(
            data.stream().filter(d -> fresh).flatMap(d -> d.simulations().stream()),
            current.stream().map(name -> Objects.requireNonNull(results.get(name)).outcome()))
        .forEach(
            outcome -> {
              boolean analysis = outcome.kind() == Outcome.Kind.ANALYSIS;
              outcome.warnings().stream()
                  .filter(told::add)
                  .forEach(
                      warning -> problems.add(problem(outcome.name(), analysis, warning, false)));
              if (!outcome.failure().isEmpty()) {
                problems.add(
                    problem(
                        outcome.name(),
                        analysis,
                        outcome
                            .failure()
                            .replaceFirst("(?s).*?'" + Pattern.quote(outcome.name()) + "': ", ""),
                        true));
              }
            });
    return new Answer(
        Optional.of(snapshot),
        Map.copyOf(results),
        current,
        data.map(d -> new Answer.Data(d.run(), d.basis(), d.simulations(), d.draft(), fresh)),
        List.copyOf(problems),
        cost,
        Map.copyOf(files));
  }

  private Problem problem(String name, boolean analysis, String text, boolean fault) {
    List<? extends Step> steps =
        analysis
            ? request.study().getAnalyses()
            : Stream.concat(
                    request.study().getSimulations().stream(),
                    request.study().getPreparations().stream())
                .toList();
    return Problem.of(
        steps.stream().filter(step -> name.equals(step.getName())).findFirst().orElseThrow(),
        text,
        fault);
  }
}
