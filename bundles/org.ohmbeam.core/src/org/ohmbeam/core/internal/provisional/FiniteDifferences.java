package org.ohmbeam.core.internal.provisional;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Earth;

/**
 * Sensitivities from central differences, for a solver that has no derivatives of its own. Each
 * column of J costs two solves, so tie the entries that need no column of their own with {@link
 * Linearisation#tied}.
 *
 * @param forward solves the problem's survey over an earth
 */
public record FiniteDifferences(
    SensitivityProblem problem, BiFunction<Earth, Progress, DataSet> forward)
    implements Sensitivities {
  /**
   * The step in a logarithm. The error of truncation is then about 1e-5 of a derivative, and a
   * solver's own error is magnified no more than a hundred times.
   */
  private static final double STEP = 0.01;

  public FiniteDifferences {
    if (problem.space() instanceof ModelSpace.Cells) {
      throw new InputException(
          "the "
              + problem.solver()
              + " solver has no derivatives for cells; use the grid or the hybrid solver");
    }
  }

  @Override
  public Linearisation at(double[] model, Progress progress) {
    return DenseLinearisation.of(
        problem.space(),
        model,
        () -> values(problem.space().earth(model), progress),
        ties -> jacobian(model, ties, progress));
  }

  private double[] values(Earth earth, Progress progress) {
    return problem.sums().of(forward.apply(earth, progress)::value);
  }

  private double[][] jacobian(double[] model, Ties ties, Progress progress) {
    int columns = ties.unknowns();
    double[][] rows = new double[problem.values()][columns];
    for (int column = 0; column < columns; column++) {
      Progress part = progress.part(column / (double) columns, (column + 1.0) / columns);
      Earth higher = stepped(model, ties, column, STEP);
      Earth lower = stepped(model, ties, column, -STEP);
      // Some entries, such as those of the air, change nothing.
      if (!higher.equals(lower)) {
        double[] high = values(higher, part.part(0, 0.5));
        double[] low = values(lower, part.part(0.5, 1));
        for (int row = 0; row < rows.length; row++) {
          rows[row][column] = (high[row] - low[row]) / (2 * STEP);
        }
      }
    }
    return rows;
  }

  private Earth stepped(double[] model, Ties ties, int unknown, double step) {
    return problem
        .space()
        .earth(
            IntStream.range(0, model.length)
                .mapToDouble(n -> model[n] + (ties.unknownOf()[n] == unknown ? step : 0))
                .toArray());
  }
}
