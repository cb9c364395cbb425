package org.ohmbeam.processing.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;

/**
 * The preparation steps that can be used, in the order in which they run.
 *
 * @param faults a message for each extension that was left out
 */
record InstalledSteps(List<PreparationStep> inOrder, List<String> faults) {
  /** The extensions of the point, which are looked up once. */
  static final InstalledSteps ALL = find();

  private static InstalledSteps find() {
    var faults = new ArrayList<String>();
    return of(
        Extensions.of("org.ohmbeam.core.preparationSteps", PreparationStep.class, faults::add),
        faults);
  }

  /**
   * Orders the steps. A step is left out if an earlier one in the list has a parameter of the same
   * id, because one setting would then drive both.
   */
  static InstalledSteps of(List<PreparationStep> found, List<String> earlierFaults) {
    var steps = new ArrayList<PreparationStep>();
    var clashes = new ArrayList<String>();
    var taken = new HashSet<String>();
    for (PreparationStep step : found) {
      List<String> ids = step.parameters().stream().map(Parameter::id).toList();
      Optional<String> clash = ids.stream().filter(taken::contains).findFirst();
      if (clash.isPresent()) {
        clashes.add(
            "The preparation step '%s' is left out: another step has the parameter '%s'."
                .formatted(step.id(), clash.get()));
      } else {
        taken.addAll(ids);
        steps.add(step);
      }
    }
    steps.sort(Comparator.comparingInt(PreparationStep::rank).thenComparing(PreparationStep::id));
    return new InstalledSteps(
        List.copyOf(steps), Stream.concat(earlierFaults.stream(), clashes.stream()).toList());
  }

  /** The parameters of all steps. None is mandatory here, since no step has to be used. */
  List<Parameter> parameters() {
    return inOrder.stream()
        .flatMap(step -> step.parameters().stream())
        .map(parameter -> parameter.required() ? parameter.orElse("") : parameter)
        .toList();
  }
}
