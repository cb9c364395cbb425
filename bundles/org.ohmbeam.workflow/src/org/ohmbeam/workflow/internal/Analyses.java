package org.ohmbeam.workflow.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.internal.Snapshot;

/**
 * The analyses of a study, of which later ones may name earlier ones as their data or their earth.
 */
record Analyses(StudyInputs inputs) {
  /** The analysis of this name, unless data or a scenario have it. */
  Optional<Snapshot.Task> named(String name) {
    return inputs.study().analyses().stream()
        .filter(task -> task.name().equals(name) && !inputs.names().contains(name))
        .findFirst();
  }

  /** Throws if the method, a setting or an input is wrong. */
  Analysis check(Snapshot.Task task) {
    Analysis analysis = inputs.engine().catalogue().analysis(task.method());
    var settings = new Settings(analysis, task.settings());
    for (Parameter parameter : analysis.parameters()) {
      String name = settings.text(parameter);
      if (parameter.kind() == Parameter.Kind.DATA
          && settings.has(parameter)
          && !inputs.names().contains(name)
          && earlier(task).noneMatch(t -> t.name().equals(name))) {
        throw new InputException(
            "%s: there is no simulation, linked data, scenario or earlier analysis '%s'; there are '%s'"
                .formatted(
                    parameter.id(),
                    name,
                    Stream.concat(inputs.names().stream(), earlier(task).map(Snapshot.Task::name))
                        .collect(Collectors.joining("', '"))));
      }
    }
    return analysis;
  }

  /** Results that are slow, or that another analysis uses, are kept. */
  Results run(Snapshot.Task task, Progress progress) {
    Analysis analysis = check(task);
    Function<Progress, Results> run =
        step -> {
          // Here they can report and be cancelled, and the analysis then finds them done.
          bases(task).forEach(base -> run(base, step.part(0, 0).warningsTo(toldWithIt -> {})));
          return analysis.run(new Settings(analysis, task.settings()), inputs, step);
        };
    return analysis.isSlow()
            || inputs.study().analyses().stream()
                .anyMatch(other -> inputsOf(other).contains(task.name()))
        ? inputs.engine().analysed(key(task), progress, run)
        : run.apply(progress);
  }

  Object key(Snapshot.Task task) {
    return List.of(
        task.method(),
        task.settings(),
        inputs.study().noise(),
        inputsOf(task).stream().map(inputs::key).toList(),
        bases(task).map(this::key).toList());
  }

  boolean isSlow(Snapshot.Task task) {
    return method(task).anyMatch(Analysis::isSlow)
        ? !inputs.engine().hasAnalysed(key(task))
        : bases(task).anyMatch(this::isSlow);
  }

  /** The names in its data parameters. */
  List<String> inputsOf(Snapshot.Task task) {
    return method(task)
        .flatMap(a -> a.parameters().stream())
        .filter(p -> p.kind() == Parameter.Kind.DATA)
        .map(p -> task.settings().getOrDefault(p.id(), "").strip())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The earlier analyses that it names. */
  private Stream<Snapshot.Task> bases(Snapshot.Task task) {
    return earlier(task)
        .filter(other -> inputsOf(task).contains(other.name()) && named(other.name()).isPresent());
  }

  private Stream<Snapshot.Task> earlier(Snapshot.Task task) {
    return inputs.study().analyses().stream().takeWhile(other -> !other.name().equals(task.name()));
  }

  private Stream<Analysis> method(Snapshot.Task task) {
    return inputs.engine().catalogue().analyses().stream()
        .filter(a -> a.id().equals(task.method()));
  }
}
