package org.ohmbeam.inversion.internal;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.internal.Passing;
import org.ohmbeam.core.internal.Sums;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** A 3D inversion that is set up: its cells, solver, misfit and weights. */
final class VolumeProblem {
  private static final Parameter SOLVER =
      Parameter.choice(
          "solver",
          List.of("auto", "hybrid", "grid"),
          "Auto takes the hybrid solver, unless there is relief or the cells reach the stations.");
  private static final Parameter WEIGHTS =
      Parameter.choice(
          "model-weights",
          List.of("sensitivity", "depth", "none"),
          "What makes up for the data's greater hold on some cells.");
  private static final Parameter POWER =
      Parameter.number(
          "weight-power",
          "",
          0,
          2,
          "The power of the sensitivity in those weights, where more favours depth; 1, or 1.5 for transients.");
  private static final Parameter DERIVATIVE =
      Parameter.choice(
          "derivative",
          List.of("exact", "quasi-born"),
          "Quasi-Born spares half of the solves, and is wrong inside a resistor.");
  private static final Parameter FOOTPRINT =
      Parameter.number(
          "footprint",
          "m",
          0,
          1e7,
          "A gather moves only cells this near to its stations; by default all.");
  private static final Parameter REFINE =
      Parameter.count("refine", 1, 8, "Into how many parts the solver cuts each side of a cell.")
          .orElse(1);
  private static final Parameter TOLERANCE =
      Parameter.number(
          "tolerance",
          "",
          1e-14,
          0.1,
          "The relative residual of a solve; 1e-3 for the hybrid solver and 1e-7 for the grid.");
  static final List<Parameter> PARAMETERS =
      Stream.of(
              List.of(SOLVER, Options.ANISOTROPY, Options.ITERATIONS),
              Cells.PARAMETERS,
              Descent.PARAMETERS,
              List.of(
                  WEIGHTS,
                  POWER,
                  Options.LEAST,
                  Options.MOST,
                  DERIVATIVE,
                  FOOTPRINT,
                  REFINE,
                  TOLERANCE),
              Observations.TIMED)
          .flatMap(List::stream)
          .toList();

  /**
   * No cell weighs less than this share of the median, or one that the data cannot see would move
   * the most.
   */
  private static final double FLOOR = 0.3;

  final Observations data;
  final Cells cells;
  final Objective objective;
  final double[] sensitivity;
  final Journal journal;

  private final Settings settings;
  private final Workspace inputs;
  private final double[] startResidual;

  /** With sums, it is they that are fitted. */
  VolumeProblem(
      Observations data,
      Optional<Sums> sums,
      Settings settings,
      Workspace inputs,
      Progress progress) {
    this.data = data;
    this.settings = settings;
    this.inputs = inputs;
    Earth start = Options.start(settings, inputs);
    cells = new Cells(start, data, settings.text(SOLVER), settings);
    journal =
        Journal.of(
            inputs, settings, start, data.used(), sums.map(Sums::weights).orElse(new double[0]));
    Misfit misfit =
        sums.map(s -> Misfit.of(data.used(), s))
            .orElseGet(() -> data.misfit(data.used(), false, progress.part(0, 0.05)));
    Adjoint adjoint =
        inputs.adjoint(
            new Adjoint.Problem(
                cells.hybrid ? "hybrid" : "grid",
                start,
                cells.cube,
                misfit.survey(),
                misfit.sums(),
                settings.count(REFINE),
                settings.number(TOLERANCE, 0),
                !settings.text(DERIVATIVE).equals("exact"),
                settings.number(FOOTPRINT, Double.POSITIVE_INFINITY)));
    // The coarse grid models only the change from the start, whose own data come from the best
    // solver.
    var plain = new Objective(cells, adjoint, misfit);
    List<double[]> first =
        journal.step(
            "start",
            () ->
                List.of(
                    misfit.weighing().apply(data.modelled(start, inputs, progress.part(0.05, 0.3))),
                    plain.values(new double[cells.size()], progress.part(0.3, 0.6))));
    startResidual = first.get(0);
    objective =
        new Objective(
            cells,
            adjoint,
            misfit.withTarget(
                Vectors.plus(misfit.matrix().times(first.get(1)), -1, startResidual)));
    sensitivity =
        journal.step("sensitivity", () -> List.of(plain.sensitivity(progress.part(0.6, 1)))).get(0);
  }

  /**
   * Iterates until the goal, the most iterations or a standstill.
   *
   * @param first empty for the start
   * @param shift what other data than this problem's add to the residual
   * @param watcher is told of the start and of each iteration
   */
  Descent descend(
      String name,
      Optional<Descent> first,
      double[] shift,
      double goal,
      int most,
      Consumer<Descent> watcher,
      Progress progress) {
    var shifted =
        new Objective(
            cells,
            objective.adjoint(),
            objective.misfit().withTarget(Vectors.plus(objective.misfit().target(), -1, shift)));
    var descent =
        new Descent(
            shifted,
            weights(),
            first.map(d -> d.u).orElse(new double[cells.size()]),
            Vectors.plus(first.map(d -> d.residual).orElse(startResidual), 1, shift),
            settings);
    watcher.accept(descent);
    while (descent.iterations() < most && Vectors.rms(descent.residual) > goal) {
      progress.check();
      int done = descent.iterations();
      String step = String.format(Locale.ROOT, "%s-%03d", name, done + 1);
      if (!descent.advance(
          journal,
          step,
          new Captioned(
              progress.part(done / (double) most, (done + 1.0) / most),
              "Iteration %s, RMS %s"
                  .formatted(done + 1, Numbers.rounded(Vectors.rms(descent.residual), 3))))) {
        progress.warn(
            "The inversion stopped after %s iterations, since no step lowered the misfit."
                .formatted(done));
        break;
      }
      journal
          .folder()
          .map(folder -> folder.resolve(step + ".csv"))
          .filter(Files::notExists)
          .ifPresent(file -> inputs.write(cells.earth(descent.u), file));
      watcher.accept(descent);
    }
    return descent;
  }

  /**
   * The integrated sensitivity (Yoon 2016), or the inverse square of a sigmoid in depth (Wirianto
   * 2012).
   */
  private double[] weights() {
    Interval depths = cells.grid.extent(2);
    double floor = FLOOR * Vectors.median(Arrays.stream(sensitivity).filter(s -> s > 0));
    return Vectors.of(
        cells.size(),
        n ->
            switch (settings.text(WEIGHTS)) {
              case "sensitivity" ->
                  Math.pow(
                      sensitivity[n] + floor, settings.number(POWER, data.isTimed() ? 1.5 : 1));
              // The target is taken to lie half way down.
              case "depth" ->
                  Math.pow(
                      1
                          + Math.exp(
                              -(cells.centre(cells.free[n % cells.free.length]).z()
                                      - depths.min()
                                      - 0.4 * depths.length())
                                  / (0.125 * depths.length())),
                      2);
              default -> 1;
            });
  }

  /** Names the iteration in place of the solver's step. */
  private record Captioned(Progress whole, String caption) implements Passing {
    @Override
    public void report(double fraction, String task) {
      whole.report(fraction, caption);
    }
  }
}
