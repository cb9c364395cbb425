package org.ohmbeam.model.edit.internal.build;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.SurveyPlan;

/**
 * Turns a designed survey into an ordinary one of the study, whose lines and receivers can be
 * edited.
 */
public final class DesignedSurvey {
  private static final StudyFactory MAKE = StudyFactory.eINSTANCE;

  private DesignedSurvey() {}

  /**
   * Adds the survey with its simulation, and returns it.
   *
   * @param survey its shots are evenly spaced along straight lines, and are named by their line, a
   *     hyphen and a number
   */
  public static SurveyPlan add(Study study, String name, Survey survey, Earth earth) {
    SurveyPlan plan = Edits.named(study, MAKE.createSurveyPlan(), name);
    study.getSurveys().add(plan);
    plan.getFrequencies().addAll(survey.frequencies());
    IntStream.range(0, survey.size())
        .mapToObj(row -> survey.component(row).name())
        .distinct()
        .forEach(plan.getComponents()::add);
    Interval offsets =
        Interval.of(
            IntStream.range(0, survey.size())
                .mapToDouble(
                    row ->
                        survey
                            .receiver(row)
                            .position()
                            .minus(survey.source(row).centre())
                            .horizontal()
                            .norm()));
    Moves.set(
        plan,
        "minOffset maxOffset",
        Math.floor(offsets.min() - 1e-3),
        Math.ceil(offsets.max() + 1e-3));
    survey.sources().stream()
        .collect(
            Collectors.groupingBy(
                shot -> shot.name().replaceFirst("-.*", ""), TreeMap::new, Collectors.toList()))
        .forEach(
            (line, shots) ->
                plan.getTowLines()
                    .add(towLine(Edits.named(study, MAKE.createShotLine(), line), shots, earth)));
    for (Receiver receiver : survey.receivers()) {
      plan.getStations()
          .add(
              Moves.set(
                  Edits.named(study, MAKE.createStation(), "node"),
                  "x y height",
                  receiver.position().x(),
                  receiver.position().y(),
                  0));
    }
    Edits.addSimulation(study, plan);
    return plan;
  }

  private static ShotLine towLine(ShotLine line, List<Source> shots, Earth earth) {
    double[] along =
        shots.stream().mapToDouble(shot -> shot.direction().dot(shot.centre())).sorted().toArray();
    Source any = shots.get(0);
    Vec3 first = any.pointAt(along[0] - any.direction().dot(any.centre()));
    Vec3 last = first.plus(any.direction().times(along[along.length - 1] - along[0]));
    double spacing =
        IntStream.range(1, along.length)
            .mapToDouble(n -> Math.rint(1000 * (along[n] - along[n - 1])) / 1000)
            .min()
            .orElse(100);
    return Moves.set(
        line,
        "x1 y1 x2 y2 spacing azimuth height",
        first.x(),
        first.y(),
        last.x(),
        last.y(),
        spacing,
        any.azimuth(),
        earth.groundAt(any.centre().x(), any.centre().y()) - any.centre().z());
  }
}
