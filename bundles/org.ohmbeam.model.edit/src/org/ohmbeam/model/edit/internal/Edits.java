package org.ohmbeam.model.edit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Preparation;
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
   * Adds an analysis of the study's first data, with the earth without bodies as its background.
   * The simulation and that scenario are made if they are missing.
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

  /** Adds a preparation of the selected data, or else of the first. The study must have data. */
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
}
