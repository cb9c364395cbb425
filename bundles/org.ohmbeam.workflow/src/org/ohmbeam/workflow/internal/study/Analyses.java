package org.ohmbeam.workflow.internal.study;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.run.MethodCall;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Checks and runs the analyses of a study. An analysis may name an earlier one as its data or its
 * earth, and is then said to build on it.
 */
record Analyses(StudyInputs inputs) {
  /** The analysis of this name. Data and scenarios of the same name come first, and hide it. */
  Optional<Snapshot.Task> named(String name) {
    return inputs.study().analyses().stream()
        .filter(task -> task.name().equals(name) && !inputs.names().contains(name))
        .findFirst();
  }

  /** Returns the method. Throws {@link InputException} if it, a setting or a name is wrong. */
  Analysis check(Snapshot.Task task) {
    Analysis analysis = catalogue().analysis(task.method());
    var settings = new Settings(analysis, task.settings());
    for (Parameter parameter : analysis.parameters()) {
      if (parameter.refersTo() == Parameter.Referent.METHOD && settings.has(parameter)) {
        checkCall(parameter, settings.text(parameter));
      }
    }
    for (References.Reference reference : dataReferences(task)) {
      // Only an analysis's own settings are bound to the order of the study.
      boolean own = task.settings().containsKey(reference.setting());
      List<String> known =
          Stream.concat(
                  inputs.names().stream(),
                  inputs.study().analyses().stream()
                      .map(Snapshot.Task::name)
                      .takeWhile(name -> !own || !name.equals(task.name())))
              .toList();
      if (!known.contains(reference.name())) {
        throw new InputException(
            "%s: there is no simulation, linked data, scenario or earlier analysis '%s'; there are '%s'"
                .formatted(reference.setting(), reference.name(), String.join("', '", known)));
      }
    }
    if (allBases(task).stream().anyMatch(base -> base.name().equals(task.name()))) {
      throw new InputException("this analysis builds on itself");
    }
    return analysis;
  }

  /** The analysis that makes the call fills in some settings, so none counts as missing yet. */
  private void checkCall(Parameter parameter, String text) {
    try {
      MethodCall call = MethodCall.parse(text);
      Analysis called = catalogue().analysis(call.method());
      new Settings(
          called.id(),
          called.parameters().stream().map(p -> p.orElse(p.fallback())).toList(),
          call.settings());
    } catch (InputException e) {
      throw e.at(parameter.id());
    }
  }

  /** Runs an analysis. Its results are kept if it is slow, or if another analysis builds on it. */
  Results run(Snapshot.Task task, Progress progress) {
    Analysis analysis = check(task);
    Function<Progress, Results> run =
        step -> {
          // The bases run first, because here they can report progress and be cancelled. Their
          // warnings are dropped, since each base reports those as a step of its own.
          bases(task).forEach(base -> run(base, step.part(0, 0).warningsTo(warning -> {})));
          return analysis.run(
              new Settings(analysis, task.settings()),
              inputs.about(inputsOf(task).stream().findFirst()),
              step);
        };
    boolean needed =
        inputs.study().analyses().stream().anyMatch(other -> inputsOf(other).contains(task.name()));
    return analysis.isSlow() || needed
        ? inputs.engine().analysed(key(task), progress, run)
        : run.apply(progress);
  }

  /** The key of everything that the results of an analysis depend on. */
  InputKey key(Snapshot.Task task) {
    return InputKey.of(
        out -> {
          out.key(inputs.solvers()).put(ValueCodec.NOISE, inputs.study().noise());
          for (Snapshot.Task step : withBases(task)) {
            out.text(step.method()).put(ValueCodec.SETTINGS, step.settings());
            method(step).forEach(analysis -> out.key(InputKey.of(analysis)));
            inputsOf(step).forEach(name -> out.key(inputs.key(name)));
          }
        });
  }

  /**
   * Whether running it now may take minutes, because it or one of its bases is slow and not kept.
   */
  boolean isSlow(Snapshot.Task task) {
    Predicate<Snapshot.Task> slow = step -> method(step).anyMatch(Analysis::isSlow);
    return slow.test(task)
        ? !inputs.engine().hasAnalysed(key(task))
        : allBases(task).stream()
            .anyMatch(base -> slow.test(base) && !inputs.engine().hasAnalysed(key(base)));
  }

  Solver.Cost cost(Snapshot.Task task) {
    Analysis analysis = check(task);
    return !analysis.isSlow() || inputs.engine().hasAnalysed(key(task))
        ? Solver.Cost.NONE
        : rowsOf(task)
            // An analysis that plans a survey has no data, and knows its cost from its settings.
            .or(
                () ->
                    Optional.of(new Survey.Builder().build())
                        .filter(
                            none ->
                                analysis.parameters().stream()
                                    .noneMatch(p -> p.id().equals("data"))))
            .map(survey -> analysis.cost(survey, new Settings(analysis, task.settings())))
            .orElse(Solver.Cost.NONE);
  }

  /** The survey of an analysis's data, as far as it is known without running anything. */
  private Optional<Survey> rowsOf(Snapshot.Task task) {
    return inputsOf(task).stream()
        .findFirst()
        .flatMap(name -> inputs.rowsOf(name).or(() -> named(name).flatMap(this::rowsOf)));
  }

  /** The names of the data, scenarios and analyses that it uses. The first is that of its data. */
  List<String> inputsOf(Snapshot.Task task) {
    return dataReferences(task).stream().map(References.Reference::name).toList();
  }

  private List<References.Reference> dataReferences(Snapshot.Task task) {
    return catalogue().references().of(task.method(), task.settings()).stream()
        .filter(reference -> reference.referent() == Parameter.Referent.DATA)
        .toList();
  }

  private List<Snapshot.Task> withBases(Snapshot.Task task) {
    return Stream.concat(Stream.of(task), allBases(task).stream()).toList();
  }

  /** The analyses that this one builds on, directly or through others. */
  private Set<Snapshot.Task> allBases(Snapshot.Task task) {
    Set<Snapshot.Task> found = new LinkedHashSet<>();
    var waiting = new ArrayDeque<>(List.of(task));
    while (!waiting.isEmpty()) {
      bases(waiting.pop()).filter(found::add).forEach(waiting::add);
    }
    return found;
  }

  private Stream<Snapshot.Task> bases(Snapshot.Task task) {
    return inputsOf(task).stream().flatMap(name -> named(name).stream());
  }

  /** The task's method, or nothing if that is not installed. */
  private Stream<Analysis> method(Snapshot.Task task) {
    return catalogue().analyses().stream().filter(analysis -> analysis.id().equals(task.method()));
  }

  private Catalogue catalogue() {
    return inputs.engine().catalogue();
  }
}
