package org.ohmbeam.workflow.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Differentiable;
import org.ohmbeam.core.internal.provisional.DividedSensitivities;
import org.ohmbeam.core.internal.provisional.FiniteDifferences;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.run.SharedGrid;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Finds the derivatives for a problem: those of its solver if it has them, and finite differences
 * otherwise.
 *
 * @param start the forward problem of the starting earth
 */
record SensitivitySetup(Catalogue catalogue, SensitivityProblem problem, ForwardProblem start) {
  static ForwardProblem start(SensitivityProblem problem) {
    Earth earth = problem.space().earth(new double[problem.space().size()]);
    return new ForwardProblem(earth, problem.survey(), problem.solver(), problem.settings());
  }

  /**
   * Sets up the derivatives.
   *
   * @param spread sends tasks to a cluster, if there is one
   * @param solve solves a forward problem without the cache
   */
  Sensitivities build(
      UnaryOperator<DividedSensitivities> spread,
      BiFunction<ForwardProblem, Progress, DataSet> solve) {
    Solver solver = start.isAuto() ? automatic() : catalogue.solver(problem.solver());
    Optional<Sensitivities> own =
        solver instanceof Differentiable differentiable
            ? differentiable.sensitivities(problem, start.settingsFor(solver))
            : Optional.empty();
    if (own.isPresent()) {
      return own.get() instanceof DividedSensitivities divided ? spread.apply(divided) : own.get();
    }
    return new FiniteDifferences(
        problem, (earth, progress) -> forward(solver, earth, solve, progress));
  }

  /** Cells may reach the stations, which only the most general solver allows. */
  private Solver automatic() {
    return problem.space() instanceof ModelSpace.Cells
        ? catalogue.solver("grid")
        : start.choose(catalogue, Map.of());
  }

  /** Solves frequency by frequency, since each may have a grid of its own. */
  private DataSet forward(
      Solver solver,
      Earth earth,
      BiFunction<ForwardProblem, Progress, DataSet> solve,
      Progress progress) {
    Complex[] values = new Complex[problem.survey().size()];
    int[][] groups = problem.survey().rowsByFrequency();
    for (int f = 0; f < groups.length; f++) {
      int[] rows = groups[f];
      Survey part = problem.survey().part(rows);
      DataSet data =
          solve.apply(
              new ForwardProblem(earth, part, solver.id(), settings(solver, part)),
              progress.part(f / (double) groups.length, (f + 1.0) / groups.length));
      IntStream.range(0, rows.length).forEach(n -> values[rows[n]] = data.value(n));
    }
    return DataSet.of(problem.survey(), row -> values[row]);
  }

  /** An automatic grid would follow the model and spoil the differences, so the start's is kept. */
  private Map<String, String> settings(Solver solver, Survey part) {
    var settings = new HashMap<String, String>();
    if (solver instanceof SharedGrid shared) {
      settings.putAll(
          shared.sharedSettings(
              start.earth(), part, start.settings().getOrDefault("resolution", "normal")));
    }
    settings.putAll(start.settings());
    return settings;
  }
}
