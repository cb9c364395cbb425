package org.ohmbeam.model.edit.internal.build;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.StudyFactory;

/**
 * Makes the analyses of a prospect, with ranges about its present values for the user to correct.
 */
final class ProspectSteps {
  private ProspectSteps() {}

  /** Every scenario that adds a body is weighed as an alternative. */
  static AnalysisStep appraisal(Site site) {
    EarthBody body = prospect(site);
    String data = StepParts.data(site);
    AnalysisStep step = step(site, body, "appraisal", "appraisal");
    Edits.set(step, "data", data);
    Edits.set(
        step,
        "alternatives",
        site.study().getScenarios().stream()
            .filter(scenario -> !scenario.getBodies().isEmpty())
            .map(Scenario::getName)
            .collect(Collectors.joining(", ")));
    return step;
  }

  static AnalysisStep design(Site site) {
    return step(site, prospect(site), "design", "survey-design");
  }

  /** The selected body, or else the last. */
  private static EarthBody prospect(Site site) {
    List<EarthBody> bodies =
        site.model().getBodies().stream().filter(body -> !(body instanceof CubeBody)).toList();
    return site.selected(EarthBody.class)
        .filter(bodies::contains)
        .or(() -> bodies.stream().reduce((earlier, later) -> later))
        .orElseThrow(
            () ->
                new InputException(
                    "Draw the prospect first: a box, an ellipsoid, a lens or a polygon."));
  }

  private static AnalysisStep step(Site site, EarthBody body, String name, String method) {
    String model = unchanged(site).getName();
    AnalysisStep step =
        site.add(site.study().getAnalyses(), StudyFactory.eINSTANCE.createAnalysisStep(), name);
    step.setMethod(method);
    Edits.set(step, "model", model);
    Edits.set(step, "body", Labels.name(body));
    range(
        step,
        "resistivity",
        Objects.requireNonNullElse(
            body.getRhoV(), Objects.requireNonNullElse(body.getRhoH(), 50.0)),
        0.2,
        3);
    if (body.getTop() != null && body.getBottom() != null) {
      double leeway = 0.15 * (body.getTop() - site.seabed());
      Edits.set(
          step,
          "depth",
          Math.round(body.getTop() - leeway) + ":" + Math.round(body.getTop() + leeway));
      range(step, "thickness", body.getBottom() - body.getTop(), 0.5, 1.5);
    }
    if (body instanceof CentredBody box && box.getLength() != null && box.getWidth() != null) {
      range(step, "length", box.getLength(), 0.7, 1.3);
      range(step, "width", box.getWidth(), 0.7, 1.3);
    }
    return step;
  }

  private static void range(AnalysisStep step, String id, double value, double low, double high) {
    Edits.set(step, id, Numbers.rounded(low * value, 3) + ":" + Numbers.rounded(high * value, 3));
  }

  /** The scenario that is the earth as it stands, which is made if it is missing. */
  private static Scenario unchanged(Site site) {
    return site.study().getScenarios().stream()
        .filter(scenario -> scenario.getFile() == null && scenario.eContents().isEmpty())
        .findFirst()
        .orElseGet(
            () ->
                site.add(
                    site.study().getScenarios(),
                    StudyFactory.eINSTANCE.createScenario(),
                    "with the prospect"));
  }
}
