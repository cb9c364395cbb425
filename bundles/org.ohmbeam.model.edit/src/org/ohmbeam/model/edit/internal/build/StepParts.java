package org.ohmbeam.model.edit.internal.build;

import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Change;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.NoiseModel;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Region;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.SurveyPlan;

/** Makes new scenarios, and the steps that make and analyse data. */
final class StepParts {
  private static final StudyFactory MAKE = StudyFactory.eINSTANCE;

  private StepParts() {}

  static Scenario scenario(Site site) {
    site.model();
    return site.add(site.study().getScenarios(), MAKE.createScenario(), "scenario");
  }

  static Change change(Site site) {
    Scenario scenario = varied(site);
    Change change = MAKE.createChange();
    change.setTarget(target(site, scenario));
    scenario.getChanges().add(change);
    return change;
  }

  static Removal removal(Site site) {
    Scenario scenario = varied(site);
    Removal removal = Edits.removal(target(site, scenario));
    scenario.getRemovals().add(removal);
    return removal;
  }

  /** The selected scenario, or else a new one, since any other may be serving as a background. */
  private static Scenario varied(Site site) {
    return site.selected(Scenario.class).orElseGet(() -> scenario(site));
  }

  /** The selected layer or body, or else the last that the scenario does not remove. */
  private static String target(Site site, Scenario scenario) {
    return site.selected(Region.class)
        .map(Region::getName)
        .or(
            () ->
                Geometry.all(site.model(), Region.class).stream()
                    .map(Region::getName)
                    .filter(
                        name ->
                            scenario.getRemovals().stream()
                                .noneMatch(removal -> Objects.equals(name, removal.getTarget())))
                    .reduce((earlier, later) -> later))
        .orElse("");
  }

  /** A study has only one noise, so this may return the one that is there. */
  static NoiseModel noise(Site site) {
    if (site.study().getNoise() == null) {
      site.study().setNoise(MAKE.createNoiseModel());
    }
    return site.study().getNoise();
  }

  static Simulation simulation(Site site) {
    Study study = site.study();
    Named survey =
        Stream.<Stream<? extends Named>>of(
                site.selected(SurveyPlan.class).stream(),
                site.selected(DataLink.class).stream(),
                study.getSurveys().stream(),
                study.getLinks().stream())
            .<Named>flatMap(candidates -> candidates)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "A simulation needs a survey or imported data. Add one of them first."));
    site.model();
    Simulation simulation = Edits.addSimulation(study, survey);
    site.selected(Scenario.class).ifPresent(scenario -> simulation.setScenario(scenario.getName()));
    return simulation;
  }

  static Preparation preparation(Site site) {
    String data = data(site);
    Preparation step =
        site.add(site.study().getPreparations(), MAKE.createPreparation(), data + " prepared");
    step.setData(data);
    return step;
  }

  /**
   * A mask without any condition would cover everything, so a new one starts as that of the noise
   * floor.
   */
  static Mask mask(Site site) {
    return Masks.belowNoise(site.study(), data(site));
  }

  static String data(Site site) {
    return Edits.data(site.study(), site.selection())
        .map(Named::getName)
        .orElseThrow(
            () ->
                new InputException(
                    "The study has no data yet. Import a file or add a survey first."));
  }

  /**
   * Measured lines get a sliding aperture. A box that spans several tow lines gets an areal one.
   */
  static AnalysisStep aperture(Site site) {
    Study study = site.study();
    site.model();
    if (site.to().equals(site.from())) {
      boolean planned =
          Edits.data(study, site.selection())
              .filter(data -> !(data instanceof Simulation))
              .isEmpty();
      return Edits.addAnalysis(study, planned ? "line" : "sliding", site.selection());
    }
    Vec3 from = site.inSection() ? site.from().minus(new Vec3(0, Site.USUAL, 0)) : site.from();
    Interval across = Interval.of(DoubleStream.of(from.y(), site.opposite().y()));
    long lines =
        Geometry.all(study, ShotLine.class).stream()
            .filter(line -> across.contains(Moves.get(line, "y1")))
            .count();
    AnalysisStep step = Edits.addAnalysis(study, lines > 1 ? "areal" : "line", site.selection());
    Moves.bound(step, "shots", from, site.opposite());
    return step;
  }

  static AnalysisStep inversion(Site site) {
    data(site);
    site.model();
    return Edits.addInversion(site.study(), "section-inversion", site.selection());
  }
}
