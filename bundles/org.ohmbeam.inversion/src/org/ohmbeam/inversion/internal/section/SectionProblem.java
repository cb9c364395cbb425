package org.ohmbeam.inversion.internal.section;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.optimise.Descent;
import org.ohmbeam.inversion.internal.optimise.DescentPlan;
import org.ohmbeam.inversion.internal.optimise.Journal;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/** A 2.5D inversion that is ready to iterate: its line, its cells, its solver and its journal. */
final class SectionProblem {
  static final Parameter REFERENCE =
      Parameter.data(
          "reference-model",
          "The earth that the section should stay like where the data allow. By default it is the start.");
  static final Parameter RESOLUTION =
      Parameter.choice(
              "resolution",
              List.of("coarse", "normal", "fine"),
              "How fine the solver's mesh is. The result is checked on a finer one.")
          .inGroup(SectionCells.GROUP);

  /** An iteration that lowers the misfit by less than this share has stalled. */
  private static final double STALLED = 0.01;

  /**
   * Once the data are fitted, the model has settled if no ln ρ changes by more than this in a step.
   */
  private static final double SETTLED = 0.1;

  /** The most iterations that are spent on smoothing a model that fits. */
  private static final int SMOOTHING = 3;

  /** The iterations that an inversion usually takes, by which its progress is shown. */
  private static final int USUAL = 10;

  final Observations data;

  /** The rows that are used. */
  final DataSet observed;

  final SurveyLine line;
  final SectionCells cells;
  final SectionResiduals residuals;
  final double[] reference;
  private final Settings settings;
  private final Workspace inputs;
  private final DescentPlan plan;
  private final Journal journal;

  SectionProblem(Observations data, Settings settings, Workspace inputs, Progress progress) {
    if (data.isTimed()) {
      throw new InputException(
          "a section is inverted from data by frequency, and these are in time");
    }
    this.data = data;
    this.settings = settings;
    this.inputs = inputs;
    observed = data.used();
    plan = DescentPlan.ofSection(settings, progress);
    Earth start = InversionParameters.start(settings, inputs);
    line = SurveyLine.of(observed.survey(), start, settings, progress);
    cells = new SectionCells(line, data.longestOffset(), settings);
    reference =
        settings.has(REFERENCE)
            ? cells.unknownsOf(InversionParameters.earth(REFERENCE, settings, inputs))
            : new double[cells.layout.size()];
    progress.report(0, "2.5D mesh");
    residuals = residuals(settings.text(RESOLUTION));
    journal =
        Journal.of(
            inputs,
            settings,
            start,
            observed,
            Optional.of(InputKey.of(out -> out.key(plan.methods()).numbers(reference))));
  }

  private SectionResiduals residuals(String resolution) {
    return new SectionResiduals(
        cells.map,
        observed,
        line.survey(),
        settings,
        survey ->
            Sensitivities.of(
                inputs,
                new SensitivityProblem(
                    "section", Map.of(RESOLUTION.id(), resolution), cells.space, survey)));
  }

  /**
   * Iterates until the data are fitted and the model has settled, or until the misfit stalls.
   *
   * @param watcher is told of the start and of each iteration
   */
  Descent descend(Consumer<Descent> watcher, Progress progress) {
    double[] first = new double[cells.layout.size()];
    double[] residual =
        journal
            .step("start", () -> List.of(residuals.residual(first, progress.part(0, 0.03))))
            .get(0);
    var descent =
        new Descent(
            residuals,
            plan,
            cells.layout,
            RealVectors.of(first.length, n -> 1),
            reference,
            first,
            residual);
    watcher.accept(descent);
    int most = settings.count(InversionParameters.ITERATIONS);
    double enough = 1.01 * plan.goal();
    int stalls = 0;
    int fitted = 0;
    boolean settled = descent.rms() <= enough;
    while (descent.iterations() < most && !settled && stalls < 2) {
      int done = descent.iterations();
      double before = descent.rms();
      double[] old = descent.unknowns();
      Progress step = progress.part(share(done), share(done + 1));
      if (!descent.advance(journal, String.format(Locale.ROOT, "iteration-%03d", done + 1), step)) {
        break;
      }
      step.report(1, "Iteration %s, RMS %s".formatted(done + 1, Numbers.rounded(descent.rms(), 3)));
      watcher.accept(descent);
      boolean focusing = done < plan.leastIterations();
      stalls =
          focusing || descent.rms() <= enough || descent.rms() < (1 - STALLED) * before
              ? 0
              : stalls + 1;
      fitted += descent.rms() <= enough ? 1 : 0;
      settled =
          !focusing
              && descent.rms() <= enough
              && (fitted > SMOOTHING
                  || RealVectors.largest(RealVectors.plus(descent.unknowns(), -1, old)) < SETTLED);
    }
    return descent;
  }

  /** The share of the work that is done after some iterations, whose final number is not known. */
  private static double share(int iterations) {
    return 1 - 0.97 * Math.exp(-2.0 * iterations / USUAL);
  }

  /** The RMS difference, in errors of the data, between this mesh's residual and a finer one's. */
  Optional<Double> meshError(Descent descent, Progress progress) {
    int finer = RESOLUTION.choices().indexOf(settings.text(RESOLUTION)) + 1;
    if (finer == RESOLUTION.choices().size()) {
      return Optional.empty();
    }
    double[] residual =
        journal
            .step(
                "check-" + descent.iterations(),
                () ->
                    List.of(
                        residuals(RESOLUTION.choices().get(finer))
                            .residual(descent.unknowns(), progress)))
            .get(0);
    return Optional.of(RealVectors.rms(RealVectors.plus(residual, -1, descent.residual())));
  }

  /** The residuals of the last iteration, to be sorted by receiver and frequency. */
  LineResiduals byChannel(Descent descent) {
    return new LineResiduals(observed.survey(), cells.plane, descent.residual(), residuals.count());
  }

  /** Values of the used rows, in the whole table of the data. Its other rows are NaN. */
  DataSet spread(IntFunction<Complex> values) {
    int[] rows = data.rows();
    return DataSet.of(
        data.all().survey(),
        row -> {
          int used = Arrays.binarySearch(rows, row);
          return used < 0 ? Complex.NAN : values.apply(used);
        });
  }
}
