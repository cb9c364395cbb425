package org.ohmbeam.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.InternalEObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Change;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Setting;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.SurveyPlan;

/** Changes of a study that keep its references by name whole. Run them inside the history. */
public final class Edits {
  private Edits() {}

  public static Optional<String> setting(Configured step, String id) {
    return step.getSettings().stream()
        .filter(s -> id.equals(s.getName()))
        .findFirst()
        .map(Setting::getValue);
  }

  /** An empty value leaves the parameter to its default. */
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

  /** Gives an object the stem as its name, with a number if any other in the study has that. */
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

  /** Whether references could not tell the object by this name from another. */
  static boolean isTaken(Named object, String name) {
    return Geometry.all(EcoreUtil.getRootContainer(object), Named.class).stream()
        .anyMatch(
            other ->
                other != object
                    && name.equals(other.getName())
                    && (other.eContainer() == object.eContainer()
                            && other instanceof DepthMap == object instanceof DepthMap
                        || other instanceof org.ohmbeam.model.study.Region
                            && object instanceof org.ohmbeam.model.study.Region));
  }

  public static void rename(Named object, String name) {
    references(object).forEach(reference -> reference.set(name));
    object.setName(name);
  }

  /**
   * What varies or masks the object goes with it; a step that needs it is left to show its fault.
   */
  public static void delete(EObject object) {
    if (object instanceof Named named) {
      references(named).stream()
          .map(EStructuralFeature.Setting::getEObject)
          .filter(
              owner -> owner instanceof Removal || owner instanceof Change || owner instanceof Mask)
          .forEach(EcoreUtil::remove);
    }
    EcoreUtil.remove(object);
  }

  /** Adds a body to the earth. A scenario that only takes all bodies away takes this one too. */
  public static void addBody(Study study, EarthBody body) {
    for (Scenario scenario : study.getScenarios()) {
      if (isDry(study, scenario)) {
        scenario.getRemovals().add(removal(body.getName()));
      }
    }
    study.getEarth().getBodies().add(body);
  }

  /**
   * Adds an analysis of the first data, against the earth without bodies; both are made if missing.
   */
  public static AnalysisStep addAnalysis(Study study, String method) {
    AnalysisStep step = named(study, StudyFactory.eINSTANCE.createAnalysisStep(), "aperture");
    step.setMethod(method);
    if (study.getSimulations().isEmpty()
        && study.getLinks().isEmpty()
        && !study.getSurveys().isEmpty()) {
      Simulation simulation = named(study, StudyFactory.eINSTANCE.createSimulation(), "shots");
      simulation.setSurvey(study.getSurveys().get(0).getName());
      study.getSimulations().add(simulation);
    }
    Stream.concat(study.getLinks().stream(), study.getSimulations().stream())
        .findFirst()
        .ifPresent(data -> set(step, "data", data.getName()));
    if (study.getEarth() != null) {
      set(
          step,
          "background",
          study.getScenarios().stream()
              .filter(s -> isDry(study, s))
              .findFirst()
              .orElseGet(() -> addDry(study))
              .getName());
    }
    study.getAnalyses().add(step);
    return step;
  }

  /**
   * Makes an inversion the background of each aperture on its data, or of a new one; and returns
   * the first of those.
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

  /** Adds a preparation of the selected data, or else of the first. There must be some. */
  public static Preparation addPreparation(Study study, Optional<EObject> selected) {
    List<? extends Named> data =
        Stream.of(study.getLinks(), study.getSimulations(), study.getPreparations())
            .flatMap(List::stream)
            .toList();
    String name = data.get(Math.max(0, selected.map(data::indexOf).orElse(0))).getName();
    Preparation step = named(study, StudyFactory.eINSTANCE.createPreparation(), name + " prepared");
    step.setData(name);
    study.getPreparations().add(step);
    return step;
  }

  public static Removal removal(String target) {
    Removal removal = StudyFactory.eINSTANCE.createRemoval();
    removal.setTarget(target);
    return removal;
  }

  private static Scenario addDry(Study study) {
    Scenario dry = named(study, StudyFactory.eINSTANCE.createScenario(), "no reservoir");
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

  /**
   * An analysis may share its name with data, and with the value of any choice; it is named only as
   * one of these inputs.
   */
  private static boolean isInput(EObject owner) {
    return owner instanceof Setting setting
        && String.valueOf(setting.getName())
            .matches("data|background|start|truth|design|earth|monitor")
        && Geometry.all(EcoreUtil.getRootContainer(owner), Configured.class).stream()
            .noneMatch(
                other ->
                    !(other instanceof AnalysisStep)
                        && Objects.equals(setting.getValue(), other.getName()));
  }

  /** The attributes elsewhere in the study that hold the object's name. */
  private static List<EStructuralFeature.Setting> references(Named object) {
    Set<String> attributes =
        object instanceof org.ohmbeam.model.study.Region
            ? Set.of("target")
            : object instanceof DepthMap
                ? Set.of("surface", "topSurface", "bottomSurface")
                : object instanceof SurveyPlan
                    ? Set.of("survey")
                    : object instanceof Scenario
                            || object instanceof Simulation
                            || object instanceof DataLink
                            || object instanceof Preparation
                            || object instanceof AnalysisStep
                        ? Set.of("scenario", "survey", "data", "value")
                        : Set.of();
    return Geometry.all(EcoreUtil.getRootContainer(object), EObject.class).stream()
        .flatMap(
            owner ->
                owner.eClass().getEAllAttributes().stream()
                    .filter(
                        a ->
                            attributes.contains(a.getName())
                                && object.getName() != null
                                && object.getName().equals(owner.eGet(a))
                                && !(object instanceof AnalysisStep && !isInput(owner)))
                    .map(((InternalEObject) owner)::eSetting))
        .toList();
  }
}
