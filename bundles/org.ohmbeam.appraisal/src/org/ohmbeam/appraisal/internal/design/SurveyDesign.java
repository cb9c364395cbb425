package org.ohmbeam.appraisal.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.prior.Quantity;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/**
 * Designs the survey that is most likely to find a prospect, or that leaves the narrowest range,
 * within a budget.
 */
public final class SurveyDesign implements Analysis {
  private static final Parameter MODEL =
      Parameter.data(
              "model",
              "The earth with the prospect in it: a simulation, a scenario or a model table.")
          .mandatory();
  private static final Parameter RECEIVERS =
      Parameter.count("receivers", 2, 200, "How many receivers there are.").orElse(12);
  private static final Parameter LENGTH =
      Parameter.number("line-length", "km", 2, 500, "The length of all tow lines together.")
          .orElse(20)
          .labelled("Length of tow");
  private static final Parameter FREQUENCIES =
      Parameter.count("frequencies", 1, 4, "How many frequencies are sent.").orElse(2);
  private static final String DETECTION = "detection";
  private static final Parameter GOAL =
      Parameter.choice(
          "goal",
          List.of(DETECTION, "transverse-resistance", "depth", "area", "volume"),
          "The best chance of detection, or the narrowest range of a quantity.");

  /** The parts of the budget for which a survey is designed. The last is the result. */
  private static final double[] SHARES = {0.25, 0.5, 0.75, 1};

  /** The survey of all candidates may have this many rows. */
  private static final int MOST_ROWS = 1_200_000;

  @Override
  public String id() {
    return "survey-design";
  }

  @Override
  public String title() {
    return "Survey design for a prospect";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(MODEL),
            Prior.PARAMETERS,
            List.of(GOAL, RECEIVERS, LENGTH, FREQUENCIES, SurveyArea.SPACING, SurveyArea.HEIGHT),
            DataErrors.SIZES)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public Solver.Cost cost(Survey survey, Settings settings) {
    return new Solver.Cost(
        60
            * Math.max(1, settings.count(RECEIVERS) / 40.0)
            * 400
            / settings.number(SurveyArea.SPACING),
        2e9);
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    var prior = new Prior(Prior.earth(inputs, MODEL, settings.text(MODEL)), settings);
    var job = new Job(prior, new SurveyArea(prior, settings), settings, Workspace.of(inputs));
    List<SurveyLayout> found = job.search(progress.part(0, 0.7));
    var designed = new ArrayList<Judged>();
    var regular = new ArrayList<Judged>();
    for (int n = 0; n < SHARES.length; n++) {
      Progress step =
          progress.part(0.7, 1).part(n / (double) SHARES.length, (n + 1.0) / SHARES.length);
      regular.add(
          job.judge(
              SHARES[n],
              job.area.regular(
                  job.receivers(SHARES[n]), job.length(SHARES[n]), settings.count(FREQUENCIES)),
              step.part(0, 0.5)));
      designed.add(job.judge(SHARES[n], found.get(n), step.part(0.5, 1)));
    }
    return new DesignResults(prior, job.goal(true).label(), job.area.spacing, designed, regular)
        .results();
  }

  private record Job(Prior prior, SurveyArea area, Settings settings, Workspace workspace) {
    int receivers(double share) {
      return (int) Math.max(1, Math.round(share * settings.count(RECEIVERS)));
    }

    double length(double share) {
      return 1000 * share * settings.number(LENGTH);
    }

    Goal goal(boolean fresh) {
      if (settings.text(GOAL).equals(DETECTION)) {
        return new Detection(prior, fresh);
      }
      String id = settings.text(GOAL).replace('-', '_');
      var goal =
          new Narrowness(
              prior,
              Quantity.of(prior).stream().filter(own -> own.is(id)).findFirst().orElseThrow(),
              fresh);
      int columns = goal.columns(goal.points()).size();
      if (goal.figure(new DMatrixRMaj(columns, columns)) < 1e-6) {
        throw new InputException(
            "goal: the ranges leave the "
                + id.replace('_', ' ')
                + " no freedom, so there is nothing to narrow");
      }
      return goal;
    }

    /** The best layout for each share of the budget. */
    List<SurveyLayout> search(Progress progress) {
      List<Vec3> sites = area.sites(receivers(1));
      Survey all =
          area.survey(
              LayoutSearch.everything(
                  area,
                  sites,
                  Arrays.stream(SHARES)
                      .boxed()
                      .flatMap(share -> area.plans(length(share)).stream())
                      .flatMap(List::stream)));
      if (all.size() > MOST_ROWS) {
        throw new InputException(
            "the candidates have %s data, and %s can be searched; raise shot-spacing, or design for fewer receivers"
                .formatted(all.size(), MOST_ROWS));
      }
      Goal goal = goal(false);
      var search =
          new LayoutSearch(
              area,
              sites,
              goal,
              Planned.of(all, goal, prior, settings, workspace, progress.part(0, 0.6)),
              progress.part(0.6, 0.75));
      return IntStream.range(0, SHARES.length)
          .mapToObj(
              n ->
                  search.best(
                      receivers(SHARES[n]),
                      length(SHARES[n]),
                      settings.count(FREQUENCIES),
                      progress
                          .part(0.75, 1)
                          .part(n / (double) SHARES.length, (n + 1.0) / SHARES.length)))
          .toList();
    }

    Judged judge(double share, SurveyLayout layout, Progress progress) {
      Survey survey = area.survey(layout);
      Goal goal = goal(true);
      // A tiny budget may leave no shot at a usable offset from a receiver.
      return survey.size() == 0
          ? new Judged(
              share, layout, survey, Double.NaN, Double.NEGATIVE_INFINITY, Optional.empty())
          : Judged.of(
              share,
              layout,
              Planned.of(survey, goal, prior, settings, workspace, progress.part(0, 0.8)),
              goal,
              progress.part(0.8, 1));
    }
  }
}
