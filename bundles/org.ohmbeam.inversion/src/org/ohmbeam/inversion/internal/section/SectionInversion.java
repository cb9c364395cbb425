package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.figure.FitFigures;
import org.ohmbeam.inversion.internal.optimise.Descent;
import org.ohmbeam.inversion.internal.optimise.DescentPlan;
import org.ohmbeam.inversion.internal.optimise.GaussNewton;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.optimise.Trust;

/** Finds the resistivity in a vertical section below one line of data. */
public final class SectionInversion implements Analysis {
  /** A mesh whose error exceeds this share of the data's errors gets a warning. */
  private static final double COARSE = 0.5;

  /** More outliers than this share of the residuals get a warning. */
  private static final double OUTLYING = 0.005;

  /**
   * If the random part of a misfit that is on target is below this share, the errors are
   * overstated.
   */
  private static final double OVERSTATED = 0.7;

  @Override
  public String id() {
    return "section-inversion";
  }

  @Override
  public String title() {
    return "2.5D inversion";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  /** The constants were fitted to lines of 500 to 8,500 data, at sea and on land. */
  @Override
  public Solver.Cost cost(Survey survey, Settings settings) {
    double stations = survey.sources().size() + survey.receivers().size();
    return new Solver.Cost(
        28 * survey.frequencies().size() * (1 + stations / 200), 1e9 + 1e5 * survey.size());
  }

  @Override
  public List<Parameter> parameters() {
    return DescentPlan.withExtensions(
        Stream.of(
                List.of(
                    Observations.DATA,
                    InversionParameters.START,
                    InversionParameters.ANISOTROPY,
                    DataForm.PARAMETER,
                    InversionParameters.TARGET,
                    InversionParameters.ITERATIONS,
                    MarkedBody.BOX,
                    SectionProblem.REFERENCE,
                    InversionParameters.TRUTH),
                SectionCells.PARAMETERS,
                List.of(
                    SurveyLine.AZIMUTH,
                    SurveyLine.BURIED,
                    SectionProblem.RESOLUTION,
                    InversionParameters.LEAST,
                    InversionParameters.MOST,
                    SectionResiduals.GAIN,
                    SectionResiduals.HEADING),
                DescentPlan.parameters(GaussNewton.ID))
            .flatMap(List::stream)
            .toList());
  }

  @Override
  public Results run(Settings settings, Inputs given, Progress progress) {
    Workspace inputs = Workspace.of(given);
    Observations data =
        Observations.of(settings.text(Observations.DATA), settings, inputs, progress.part(0, 0.02));
    Optional<Earth> truth = InversionParameters.truth(settings, inputs);
    var problem = new SectionProblem(data, settings, inputs, progress.part(0.02, 0.03));
    Optional<MarkedBody> body =
        Optional.of(settings.text(MarkedBody.BOX))
            .filter(text -> !text.isEmpty())
            .map(text -> new MarkedBody(problem.cells, text));
    var run = new Run(problem, settings, truth, body);
    Descent descent =
        problem.descend(now -> progress.show(() -> run.interim(now)), progress.part(0.03, 0.8));
    return run.finished(descent, progress.part(0.8, 1));
  }

  /** What the results of one inversion are made from. */
  private record Run(
      SectionProblem problem, Settings settings, Optional<Earth> truth, Optional<MarkedBody> body) {
    private InvertedSection section(Descent descent, double[] investigated, double[] deviations) {
      SectionCells cells = problem.cells;
      return new InvertedSection(
          cells,
          cells.space.section(cells.map.model(descent.unknowns())),
          investigated,
          deviations);
    }

    private Earth earth(Descent descent) {
      return problem.cells.space.earth(problem.cells.map.model(descent.unknowns()));
    }

    private List<Merit> merits(Descent descent, InvertedSection section) {
      var merits =
          new ArrayList<>(
              InversionParameters.merits(
                  descent.history()[0],
                  descent.rms(),
                  descent.iterations(),
                  problem.residuals.count()));
      if (descent.trust().outliers() > 0) {
        merits.add(
            new Merit("outliers", "Residuals taken for outliers", descent.trust().outliers(), ""));
        merits.add(
            new Merit(
                "plain_rms",
                "RMS misfit with the outliers",
                RealVectors.rms(descent.residual()),
                ""));
      }
      merits.add(new Merit("unknowns", "Unknowns", problem.cells.layout.size(), ""));
      merits.add(new Merit("weight", "Weight of the penalty", descent.weight(), ""));
      merits.addAll(section.merits());
      return merits;
    }

    private Figure misfit(Descent descent) {
      return FitFigures.misfit(descent.history(), settings.number(InversionParameters.TARGET));
    }

    Results interim(Descent descent) {
      InvertedSection section = section(descent, new double[0], new double[0]);
      return new Results(
          Optional.of(InversionParameters.interim(descent.iterations(), descent.rms())),
          merits(descent, section),
          List.of(
              new SectionPictures(section, problem.line.survey(), body)
                  .model(earth(descent), truth),
              misfit(descent)),
          List.of(section.table()),
          Map.of());
    }

    Results finished(Descent descent, Progress progress) {
      Optional<Double> meshError = problem.meshError(descent, progress.part(0, 0.3));
      SectionResiduals.Fit fit = problem.residuals.fit(descent.unknowns(), progress.part(0.3, 0.6));
      DataSet predicted = problem.spread(fit.asObserved(fit.modelled().values())::value);
      var posterior =
          new Posterior(
              problem.cells,
              descent.trust().times(fit.linearisation()),
              descent.weight(),
              progress.part(0.6, 0.9));
      InvertedSection section =
          section(
              descent,
              posterior.investigated(problem.data.longestOffset() / 4),
              posterior.deviations());
      LineResiduals residuals = problem.byChannel(descent);
      List<Merit> merits = merits(descent, section);
      double resolved = Math.rint(posterior.resolved());
      merits.add(new Merit("resolved", "Independent numbers that the data fix", resolved, ""));
      meshError.ifPresent(error -> merits.add(meshMerit(error, progress)));
      merits.add(scatterMerit(residuals.scatter(), descent, progress));
      warnOfOutliers(descent, progress);
      Map<String, Content> products = new LinkedHashMap<>();
      products.put(Workspace.MODEL, earth(descent));
      products.put(Workspace.PREDICTED, problem.data.content(predicted));
      if (body.isPresent()) {
        var background =
            SectionBackground.of(
                problem, descent, fit, body.get(), posterior, progress.part(0.9, 1));
        products.putAll(background.products());
        merits.addAll(background.merits());
      }
      return new Results(
          Optional.of(verdict(descent)),
          merits,
          figures(descent, section, predicted, residuals),
          List.of(
              section.table(),
              section.columns(),
              residuals.receivers(fit.corrections()),
              residuals.frequencies(),
              FitFigures.table(descent.history())),
          Map.of(),
          products);
    }

    private Verdict verdict(Descent descent) {
      return InversionParameters.verdict(
          descent.history()[0], descent.rms(), problem.residuals.count());
    }

    private List<Figure> figures(
        Descent descent, InvertedSection section, DataSet predicted, LineResiduals residuals) {
      var pictures = new SectionPictures(section, problem.line.survey(), body);
      var figures =
          new ArrayList<>(
              List.of(
                  pictures.model(earth(descent), truth),
                  pictures.resistance(),
                  pictures.uncertainty(),
                  misfit(descent)));
      figures.addAll(FitFigures.of(problem.data, predicted));
      figures.add(residuals.figure());
      return figures;
    }

    private Merit scatterMerit(double scatter, Descent descent, Progress progress) {
      double target = settings.number(InversionParameters.TARGET);
      if (scatter < OVERSTATED * descent.rms() && descent.rms() <= 1.02 * target) {
        progress.warn(
            "The residuals scatter by only %s of the data's errors, and the rest of them is smooth. To fit that too, lower target-rms towards this figure."
                .formatted(Numbers.rounded(scatter, 2)));
      }
      return new Merit("scatter", "Random part of the misfit", scatter, "");
    }
  }

  private static void warnOfOutliers(Descent descent, Progress progress) {
    long outliers = Trust.of(descent.residual(), true).outliers();
    if (descent.trust().outliers() == 0 && outliers > OUTLYING * descent.residual().length) {
      progress.warn(
          "%s residuals are over five times the typical one, and bend the section. If they are of the weakest data, give an error floor; otherwise set robust."
              .formatted(outliers));
    }
  }

  private static Merit meshMerit(double error, Progress progress) {
    if (error > COARSE) {
      progress.warn(
          "A finer mesh changes the modelled data by %s of their errors, in RMS. Raise the resolution."
              .formatted(Numbers.rounded(error, 2)));
    }
    return new Merit("mesh_error", "Error of the mesh, in errors of the data", error, "");
  }
}
