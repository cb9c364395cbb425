package org.ohmbeam.model.edit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Setting;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.StudyPackage;

/**
 * Common changes of a study, which keep its references whole. Run them inside an edit of the {@link
 * History}.
 */
public final class Edits {
  /** The parameter that names the earth from which an inversion starts. */
  private static final String START = "start";

  private Edits() {}

  public static Optional<String> setting(Configured step, String id) {
    return step.getSettings().stream()
        .filter(s -> id.equals(s.getName()))
        .findFirst()
        .map(Setting::getValue);
  }

  /** Sets a parameter of a step. An empty value leaves the parameter to its default. */
  public static void set(Configured step, String id, String value) {
    Optional<Setting> existing =
        step.getSettings().stream().filter(s -> id.equals(s.getName())).findFirst();
    if (value.isEmpty()) {
      existing.ifPresent(step.getSettings()::remove);
      return;
    }
    Setting setting = existing.orElseGet(StudyFactory.eINSTANCE::createSetting);
    setting.setName(id);
    setting.setValue(value);
    if (existing.isEmpty()) {
      step.getSettings().add(setting);
    }
  }

  /**
   * Names an object after a stem, and adds a number if any other object in the study has that name.
   */
  public static <T extends Named> T named(Study study, T object, String stem) {
    Set<String> taken =
        Geometry.all(study, Named.class).stream()
            .filter(other -> other != object)
            .map(Named::getName)
            .collect(Collectors.toSet());
    String name = stem;
    for (int n = 2; taken.contains(name); n++) {
      name = stem + (stem.length() > 1 ? " " : "") + n;
    }
    object.setName(name);
    return object;
  }

  /**
   * Renames an object and all that refers to it. Throws {@link InputException} if the name is
   * taken.
   */
  public static void rename(Named object, String name) {
    StudyDomain domain = StudyDomain.of(object);
    domain.execute(SetCommand.create(domain, object, StudyPackage.eINSTANCE.getNamed_Name(), name));
  }

  /**
   * Deletes an object, with the changes, removals and masks that act on it. A step that needs the
   * object stays, and validation then reports it.
   */
  public static void delete(EObject object) {
    StudyDomain domain = StudyDomain.of(object);
    domain.execute(RemoveCommand.create(domain, object));
  }

  /**
   * Adds a body to the earth. A scenario that does nothing but remove all bodies removes this one
   * too.
   */
  public static void addBody(Study study, EarthBody body) {
    for (Scenario scenario : study.getScenarios()) {
      if (isDry(study, scenario)) {
        scenario.getRemovals().add(removal(body.getName()));
      }
    }
    study.getEarth().getBodies().add(body);
  }

  /**
   * Adds an aperture on the selected data, with the earth without bodies as its background. The
   * simulation and that scenario are made if they are missing.
   */
  public static AnalysisStep addAnalysis(Study study, String method, List<EObject> selection) {
    return addStep(study, "aperture", method, "background", selection);
  }

  /** Adds an inversion of the selected data, which starts from the earth without bodies. */
  public static AnalysisStep addInversion(Study study, String method, List<EObject> selection) {
    return addStep(study, "inversion", method, START, selection);
  }

  private static AnalysisStep addStep(
      Study study, String stem, String method, String earth, List<EObject> selection) {
    AnalysisStep step = named(study, StudyFactory.eINSTANCE.createAnalysisStep(), stem);
    step.setMethod(method);
    if (data(study).isEmpty() && !study.getSurveys().isEmpty()) {
      addSimulation(study, study.getSurveys().get(0));
    }
    data(study, selection).ifPresent(data -> set(step, "data", data.getName()));
    dry(study).ifPresent(scenario -> set(step, earth, scenario.getName()));
    study.getAnalyses().add(step);
    return step;
  }

  /** Adds a simulation of a survey, or of the stations of linked data. */
  public static Simulation addSimulation(Study study, Named survey) {
    Simulation simulation = named(study, StudyFactory.eINSTANCE.createSimulation(), "shots");
    simulation.setSurvey(survey.getName());
    study.getSimulations().add(simulation);
    return simulation;
  }

  /**
   * Makes an inversion the background of every aperture on the same data, and returns the first of
   * those. If there is none, one is added.
   */
  public static AnalysisStep useAsBackground(
      Study study, AnalysisStep inversion, Predicate<AnalysisStep> isAperture) {
    String data = setting(inversion, "data").orElse("");
    var users =
        new ArrayList<>(
            study.getAnalyses().stream()
                .filter(
                    step ->
                        isAperture.test(step) && setting(step, "data").equals(Optional.of(data)))
                .toList());
    if (users.isEmpty()) {
      AnalysisStep step = named(study, StudyFactory.eINSTANCE.createAnalysisStep(), "aperture");
      step.setMethod("sliding");
      set(step, "data", data);
      study.getAnalyses().add(step);
      users.add(step);
    }
    for (AnalysisStep step : users) {
      Stream.of("reference", "reference-shot", "perturbed").forEach(id -> set(step, id, ""));
      set(step, "background", inversion.getName());
      if (study.getAnalyses().indexOf(step) < study.getAnalyses().indexOf(inversion)) {
        study.getAnalyses().move(study.getAnalyses().indexOf(inversion), step);
      }
    }
    return users.get(0);
  }

  /** Deletes several objects as {@link #delete} does one. */
  public static void deleteAll(List<EObject> objects) {
    StudyDomain domain = StudyDomain.of(objects.get(0));
    domain.execute(RemoveCommand.create(domain, objects));
  }

  /**
   * Changes the method of an analysis, and drops the settings that the new one lacks. Required
   * inputs that are not set, such as a design or a start, are set to what suits best.
   */
  public static void setMethod(AnalysisStep step, Method method) {
    var study = (Study) step.eContainer();
    List<Parameter> parameters = method.parameters();
    step.setMethod(method.id());
    step.getSettings()
        .removeIf(setting -> parameters.stream().noneMatch(p -> p.id().equals(setting.getName())));
    for (Parameter parameter : parameters) {
      if (parameter.required()
          && parameter.kind() == Parameter.Kind.DATA
          && setting(step, parameter.id()).isEmpty()) {
        (parameter.id().equals(START)
                ? dry(study).map(Scenario::getName)
                : study.getSimulations().stream().findFirst().map(Simulation::getName))
            .ifPresent(input -> set(step, parameter.id(), input));
      }
    }
  }

  /** The study's data sets: linked, simulated and prepared. */
  public static List<Named> data(Study study) {
    return Stream.of(study.getLinks(), study.getSimulations(), study.getPreparations())
        .<Named>flatMap(List::stream)
        .toList();
  }

  /** The selected data, or else the last that were prepared, or else the first. */
  public static Optional<Named> data(Study study, List<EObject> selection) {
    return Stream.<List<? extends EObject>>of(
            selection,
            study.getPreparations().stream()
                .skip(Math.max(0, study.getPreparations().size() - 1))
                .toList(),
            data(study))
        .flatMap(List::stream)
        .filter(data(study)::contains)
        .map(Named.class::cast)
        .findFirst();
  }

  /**
   * The scenario without bodies, which is made if it is missing. There is none without an earth.
   */
  private static Optional<Scenario> dry(Study study) {
    return Optional.ofNullable(study.getEarth())
        .map(
            earth ->
                study.getScenarios().stream()
                    .filter(s -> isDry(study, s))
                    .findFirst()
                    .orElseGet(() -> addDry(study)));
  }

  public static Removal removal(String target) {
    Removal removal = StudyFactory.eINSTANCE.createRemoval();
    removal.setTarget(target);
    return removal;
  }

  private static Scenario addDry(Study study) {
    Scenario dry =
        named(
            study,
            StudyFactory.eINSTANCE.createScenario(),
            study.getEarth().getBodies().isEmpty() ? "background" : "no reservoir");
    study.getEarth().getBodies().stream()
        .filter(body -> !(body instanceof CubeBody))
        .forEach(body -> dry.getRemovals().add(removal(body.getName())));
    study.getScenarios().add(dry);
    return dry;
  }

  private static boolean isDry(Study study, Scenario scenario) {
    List<String> removed = scenario.getRemovals().stream().map(Removal::getTarget).toList();
    return scenario.getFile() == null
        && scenario.getBodies().isEmpty()
        && scenario.getChanges().isEmpty()
        && study.getEarth().getBodies().stream()
            .allMatch(body -> body instanceof CubeBody || removed.contains(body.getName()));
  }

  /** Replaces the name of each data set, scenario and analysis in the settings of an analysis. */
  public static void renameInputs(
      AnalysisStep step, References references, UnaryOperator<String> newName) {
    references
        .renamed(
            String.valueOf(step.getMethod()),
            Names.settings(step),
            reference ->
                reference.referent() == Parameter.Referent.DATA
                    ? newName.apply(reference.name())
                    : reference.name())
        .forEach((id, value) -> set(step, id, value));
  }
}
