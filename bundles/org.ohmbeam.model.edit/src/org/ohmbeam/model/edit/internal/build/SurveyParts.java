package org.ohmbeam.model.edit.internal.build;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.ReceiverGrid;
import org.ohmbeam.model.study.ReceiverLine;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.SingleShot;
import org.ohmbeam.model.study.Station;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.model.study.Well;

/** Makes new surveys and stations. Stations get a height, so that they follow the seabed. */
final class SurveyParts {
  private static final StudyFactory MAKE = StudyFactory.eINSTANCE;

  /** The usual height of a deep tow, in metres. */
  private static final double TOW_HEIGHT = 50;

  private SurveyParts() {}

  /** A tow line that runs towards a line of receivers, which lies across the site. */
  static SurveyPlan survey(Site site) {
    SurveyPlan survey = added(site, "survey");
    BiFunction<Double, Double, Site> along =
        (from, to) ->
            new Site(
                site.study(),
                site.earth(),
                List.of(survey),
                site.from().horizontal().plus(new Vec3(from, 0, 0)),
                site.from().horizontal().plus(new Vec3(to, 0, 0)),
                Optional.empty());
    towLine(along.apply(-8000.0, -3000.0));
    receiverLine(along.apply(-2000.0, 6000.0));
    return survey;
  }

  static ShotLine towLine(Site site) {
    return towed(site, line(site, selected(site)));
  }

  static SingleShot source(Site site) {
    SingleShot shot = site.add(selected(site).getSources(), MAKE.createSingleShot(), "source");
    return towed(site, Moves.set(shot, "x y length", site.from().x(), site.from().y(), 100));
  }

  /**
   * Drawn in a section, a source is at the depth where it was drawn. On land it lies on the ground.
   */
  private static <T extends Shots> T towed(Site site, T shots) {
    double usual = site.seabed() > TOW_HEIGHT ? TOW_HEIGHT : 0;
    return Moves.set(
        shots,
        "height",
        site.inSection()
            ? Math.min(Math.max(0, site.seabed()), Math.max(0, site.seabed() - site.from().z()))
            : usual);
  }

  static ShotLine streamer(Site site) {
    ShotLine line =
        Moves.set(line(site, withoutFixedReceivers(site)), "z", Math.min(10, site.seabed() / 2));
    Moves.set(
        site.add(line.getStreamers(), MAKE.createStreamer(), "S"),
        "z firstOffset lastOffset spacing",
        Math.min(100, site.seabed()),
        1000,
        8000,
        500);
    return line;
  }

  private static ShotLine line(Site site, SurveyPlan survey) {
    return Moves.set(
        between(
            site.add(survey.getTowLines(), MAKE.createShotLine(), "T"),
            site.from(),
            site.end(),
            200),
        "length",
        100);
  }

  static ReceiverLine receiverLine(Site site) {
    ReceiverLine line = site.add(selected(site).getReceiverLines(), MAKE.createReceiverLine(), "R");
    return Moves.set(between(line, site.from(), site.end(), 500), "height", 0);
  }

  static ReceiverGrid receiverGrid(Site site) {
    ReceiverGrid grid = site.add(selected(site).getReceiverGrids(), MAKE.createReceiverGrid(), "G");
    return Moves.set(between(grid, site.from(), site.opposite(), 1000), "height", 0);
  }

  static Station receiver(Site site) {
    return Moves.set(
        site.add(selected(site).getStations(), MAKE.createStation(), "node"),
        "x y height",
        site.from().x(),
        site.from().y(),
        0);
  }

  static Well well(Site site) {
    return Moves.set(
        site.add(selected(site).getWells(), MAKE.createWell(), "W"),
        "x y top bottom spacing",
        site.from().x(),
        site.from().y(),
        site.seabed(),
        site.seabed() + 800,
        100);
  }

  private static <T extends EObject> T between(T line, Vec3 from, Vec3 to, double spacing) {
    return Moves.set(line, "x1 y1 x2 y2 spacing", from.x(), from.y(), to.x(), to.y(), spacing);
  }

  /** The selected survey, or that of the selected simulation, or the first, or a new one. */
  private static SurveyPlan selected(Site site) {
    site.model();
    Optional<String> simulated = site.selected(Simulation.class).map(Simulation::getSurvey);
    return site.selected(SurveyPlan.class)
        .or(
            () ->
                site.study().getSurveys().stream()
                    .min(
                        Comparator.comparing(
                            survey -> !simulated.equals(Optional.ofNullable(survey.getName())))))
        .orElseGet(() -> added(site, "survey"));
  }

  /**
   * In a survey with fixed receivers, the analyses of those would take in the shots of a streamer
   * too.
   */
  private static SurveyPlan withoutFixedReceivers(Site site) {
    return Stream.concat(Stream.of(selected(site)), site.study().getSurveys().stream())
        .filter(
            survey ->
                Geometry.all(survey, Sensors.class).stream().allMatch(Streamer.class::isInstance))
        .findFirst()
        .orElseGet(() -> added(site, "towed"));
  }

  /** An empty survey with its simulation. It has the frequencies of the first survey. */
  private static SurveyPlan added(Site site, String stem) {
    List<SurveyPlan> surveys = site.study().getSurveys();
    List<Double> frequencies = surveys.isEmpty() ? List.of(0.25) : surveys.get(0).getFrequencies();
    SurveyPlan survey = site.add(surveys, MAKE.createSurveyPlan(), stem);
    survey.getFrequencies().addAll(frequencies);
    Edits.addSimulation(site.study(), survey);
    return survey;
  }
}
