package org.ohmbeam.model.edit.internal.build;

import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.SurveyPlan;

/** Repeats an analysis with one thing changed, so that the results can be compared. */
public record Variants(AnalysisStep step, References references) {
  private Study study() {
    return (Study) step.eContainer();
  }

  /**
   * The simulation that the analysis takes as its data. Only then can scenarios and surveys be
   * varied.
   */
  public Optional<Simulation> simulation() {
    return study().getSimulations().stream()
        .filter(own -> Edits.setting(step, "data").equals(Optional.ofNullable(own.getName())))
        .findFirst();
  }

  /**
   * The same analysis of data over another earth. Its design and background stay, as they would if
   * that earth were the truth.
   */
  public AnalysisStep over(Scenario scenario) {
    Simulation twin = simulated(scenario.getName());
    twin.setScenario(scenario.getName());
    AnalysisStep variant = copy(scenario.getName());
    Edits.set(variant, "data", twin.getName());
    return variant;
  }

  /**
   * The same analysis of another survey. It drops the settings that name or bound the first
   * survey's stations.
   */
  public AnalysisStep of(SurveyPlan survey) {
    String original = simulation().orElseThrow().getName();
    Simulation twin = simulated(survey.getName());
    twin.setSurvey(survey.getName());
    AnalysisStep variant = copy(survey.getName());
    Edits.renameInputs(variant, references, name -> name.equals(original) ? twin.getName() : name);
    Moves.BOUNDS.forEach(bound -> Edits.set(variant, "shots" + bound, ""));
    Set<Parameter.Referent> stations =
        Set.of(Parameter.Referent.SOURCE, Parameter.Referent.RECEIVER, Parameter.Referent.STATION);
    references.methods().stream()
        .filter(method -> method.id().equals(step.getMethod()))
        .flatMap(method -> method.parameters().stream())
        .filter(parameter -> stations.contains(parameter.refersTo()))
        .forEach(parameter -> Edits.set(variant, parameter.id(), ""));
    return variant;
  }

  /** Another method on the same data, with the settings that both methods have. */
  public AnalysisStep by(Method method) {
    AnalysisStep variant = copy(method.id());
    Edits.setMethod(variant, method);
    return variant;
  }

  private Simulation simulated(String change) {
    Simulation original = simulation().orElseThrow();
    Simulation twin =
        Edits.named(study(), EcoreUtil.copy(original), original.getName() + ", " + change);
    study().getSimulations().add(twin);
    return twin;
  }

  private AnalysisStep copy(String change) {
    AnalysisStep twin = Edits.named(study(), EcoreUtil.copy(step), step.getName() + ", " + change);
    study().getAnalyses().add(twin);
    return twin;
  }
}
