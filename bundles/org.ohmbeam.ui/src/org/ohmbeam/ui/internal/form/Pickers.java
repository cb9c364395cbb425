package org.ohmbeam.ui.internal.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.ui.internal.session.Session;

/** The names that an attribute or a parameter of a study's object may take. */
record Pickers(Session session, EObject object) {
  /** A longer menu would be of no use. Other stations can be typed. */
  private static final int MOST = 300;

  List<String> of(Parameter parameter) {
    return switch (parameter.refersTo()) {
      case DATA -> object instanceof AnalysisStep ? named(this::isInput) : List.of();
      case SOURCE -> stations(true, false);
      case RECEIVER -> stations(false, true);
      case STATION -> stations(true, true);
      case BODY -> named(EarthBody.class::isInstance);
      case REGIONS -> named(org.ohmbeam.model.study.Region.class::isInstance);
      case EARTHS -> named(Scenario.class::isInstance);
      default -> List.of();
    };
  }

  FormField field(EAttribute attribute) {
    StudyPackage model = StudyPackage.eINSTANCE;
    List<EClass> kinds = Hints.refersTo(attribute);
    boolean station = kinds.contains(model.getShots()) || kinds.contains(model.getSensors());
    Map<String, String> choices = new LinkedHashMap<>();
    if (attribute == model.getSimulation_Solver()) {
      session.catalogue().solvers().forEach(solver -> choices.put(solver.id(), solver.title()));
    } else if (attribute == model.getAnalysisStep_Method()) {
      session.catalogue().analyses().forEach(method -> choices.put(method.id(), method.title()));
    } else {
      (station
              ? stations(kinds.contains(model.getShots()), kinds.contains(model.getSensors()))
              : named(
                  other ->
                      other != object && kinds.stream().anyMatch(kind -> kind.isInstance(other))))
          .forEach(name -> choices.put(name, name));
      Hints.choices(attribute).forEach(choice -> choices.put(choice, Labels.ofChoice(choice)));
    }
    FormField.Entry entry =
        attribute.getEAttributeType().getInstanceClass() == Boolean.class
            ? FormField.Entry.FLAG
            : station
                ? FormField.Entry.SUGGESTED
                : choices.isEmpty() && kinds.isEmpty()
                    ? FormField.Entry.TEXT
                    : attribute.isMany() ? FormField.Entry.SEVERAL : FormField.Entry.ONE;
    Map<String, String> all = new LinkedHashMap<>();
    if (entry == FormField.Entry.ONE) {
      all.put("", Labels.ofChoice(Hints.fallback(attribute)));
    }
    all.putAll(choices);
    return new FormField(
        attribute.getName(),
        Attribute.label(attribute),
        "In the study's file: " + attribute.getName(),
        Hints.group(attribute),
        entry,
        all,
        Optional.empty(),
        Hints.fallback(attribute));
  }

  private List<String> named(Predicate<Named> test) {
    return session.study().stream()
        .flatMap(study -> Geometry.all(study, Named.class).stream())
        .filter(test)
        .map(Named::getName)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private List<String> stations(boolean sources, boolean receivers) {
    return session.answer().surveys().values().stream()
        .flatMap(
            survey ->
                Stream.concat(
                    survey.receivers().stream().limit(receivers ? MOST : 0).map(Receiver::name),
                    survey.sources().stream().limit(sources ? MOST : 0).map(Source::name)))
        .distinct()
        .limit(MOST)
        .toList();
  }

  /**
   * Another analysis is an input if it is slow, as inversions are, or once it has made an earth or
   * data other than sums.
   */
  private boolean isInput(Named other) {
    if (other instanceof AnalysisStep step) {
      return other != object
          && (session.catalogue().analyses().stream()
                  .anyMatch(method -> method.isSlow() && method.id().equals(step.getMethod()))
              || session.result(String.valueOf(step.getName())).stream()
                  .flatMap(result -> result.outcome().results().products().keySet().stream())
                  .anyMatch(key -> !key.equals(Workspace.SUMS)));
    }
    return other instanceof Step || other instanceof DataLink || other instanceof Scenario;
  }
}
