package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Sums;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Finds the resistivity of each cell in a box of rock (Yoon 2016, ch. 5; Wirianto 2012, ch. 3 and
 * 8).
 */
public final class VolumeInversion implements Analysis {
  private static final Parameter STEERING =
      Parameter.text(
          "steering",
          "Fit an aperture's sums instead of the shots: its method and settings, such as 'sliding length=3000 c1=0.7'.");

  /** No study can give this name to anything. */
  private static final String USED = "\0data";

  @Override
  public String id() {
    return "inversion";
  }

  @Override
  public String title() {
    return "3D inversion";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(Observations.DATA, Options.START, Options.TARGET),
            VolumeProblem.PARAMETERS,
            List.of(STEERING, Options.TRUTH))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs given, Progress progress) {
    Workspace inputs = Workspace.of(given);
    Observations data =
        Observations.of(settings.text(Observations.DATA), settings, inputs, progress.part(0, 0.03));
    Optional<Sums> sums =
        settings.has(STEERING)
            ? Optional.of(steered(data, settings, inputs, progress.part(0.03, 0.04)))
            : Optional.empty();
    Optional<Earth> truth = Options.truth(settings, inputs);
    var problem = new VolumeProblem(data, sums, settings, inputs, progress.part(0.04, 0.08));
    int count = problem.objective.misfit().matrix().rows();
    Descent descent =
        problem.descend(
            "iteration",
            Optional.empty(),
            new double[count],
            Options.goal(settings, count),
            settings.count(Options.ITERATIONS),
            now ->
                progress.show(
                    () ->
                        results(
                            problem,
                            now,
                            sums.isPresent() ? Optional.empty() : Optional.of(now.residual),
                            truth,
                            settings,
                            false)),
            progress.part(0.08, 0.98));
    double[] residual =
        sums.isEmpty()
            ? descent.residual
            : problem
                .journal
                .step(
                    "shots-" + descent.iterations(),
                    () ->
                        List.of(
                            new VolumeProblem(
                                    data,
                                    Optional.empty(),
                                    settings,
                                    inputs,
                                    progress.part(0.98, 0.99))
                                .objective.residual(descent.u, progress.part(0.99, 1))))
                .get(0);
    return results(problem, descent, Optional.of(residual), truth, settings, true);
  }

  /** The residual is that of the shots, if it is known. */
  private static Results results(
      VolumeProblem problem,
      Descent descent,
      Optional<double[]> residual,
      Optional<Earth> truth,
      Settings settings,
      boolean done) {
    double[] misfits = descent.history();
    double rms = Vectors.rms(descent.residual);
    Earth model = problem.cells.earth(descent.u);
    var volume = new VolumeFigures(problem.cells, descent.u, truth);
    var merits =
        new ArrayList<>(
            Options.merits(misfits[0], rms, descent.iterations(), descent.residual.length));
    merits.add(new Merit("unknowns", "Unknowns", problem.cells.size(), ""));
    merits.add(
        new Merit(
            "solves",
            "Solves of the " + (problem.cells.hybrid ? "hybrid" : "grid") + " solver in a pass",
            problem.objective.adjoint().solves(),
            ""));
    merits.addAll(volume.merits(model));
    var figures =
        new ArrayList<>(
            List.of(
                volume.model(model), FitFigures.misfit(misfits, settings.number(Options.TARGET))));
    Map<String, Content> products = new LinkedHashMap<>(Map.of(Workspace.MODEL, model));
    residual.ifPresent(
        own -> {
          DataSet predicted = problem.data.predicted(problem.data.rows(), own);
          figures.addAll(FitFigures.of(problem.data, predicted));
          products.put(Workspace.PREDICTED, problem.data.content(predicted));
          if (settings.has(STEERING)) {
            merits.add(
                new Merit("shots_rms", "RMS misfit of the single shots", Vectors.rms(own), ""));
          }
        });
    figures.add(volume.sensitivity(problem.sensitivity));
    Verdict verdict =
        done
            ? Options.verdict(misfits[0], rms, descent.residual.length)
            : new Verdict(
                Verdict.Level.DOUBTFUL,
                "Iteration %s: the RMS misfit is %s."
                    .formatted(descent.iterations(), Numbers.rounded(rms, 3)),
                "");
    return new Results(
        Optional.of(verdict),
        merits,
        figures,
        List.of(FitFigures.table(misfits), volume.table(model, problem.sensitivity)),
        Map.of(),
        products);
  }

  /** The weights are chosen once, against the start, and frozen. */
  private static Sums steered(
      Observations data, Settings settings, Workspace inputs, Progress progress) {
    if (data.isTimed()) {
      throw new InputException("steering: apertures sum data by frequency, and these are in time");
    }
    Results steered =
        inputs
            .with(USED, data.used())
            .steer(
                settings.text(STEERING),
                Map.of(
                    "data",
                    USED,
                    "background",
                    settings.text(Options.START),
                    "null-runs",
                    "1",
                    "false-alarm",
                    "0.5",
                    "background-error",
                    "0"),
                progress);
    return ((Sums.Frozen) Objects.requireNonNull(steered.products().get(Workspace.SUMS)))
        .sums()
        .get();
  }
}
