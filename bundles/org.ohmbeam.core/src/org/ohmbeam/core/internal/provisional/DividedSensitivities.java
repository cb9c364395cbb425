package org.ohmbeam.core.internal.provisional;

import java.util.function.Consumer;
import org.ohmbeam.core.Progress;

/**
 * Sensitivities whose work falls into tasks, which lets a cluster share it. The result of a task
 * depends only on the problem and the request. The results of all tasks are added in their order,
 * so the sum has the same bits wherever the tasks have run.
 */
public interface DividedSensitivities extends Sensitivities {
  /** Which method of {@link Linearisation} a request is for. */
  enum Product {
    VARYING_VALUES,
    TIMES,
    TRANSPOSED_TIMES,
    COLUMN_POWER,
    /** A task gives only its own rows of J, one after another, each with its index in front. */
    ROWS
  }

  /**
   * One product at one model.
   *
   * @param vector v or w; empty for values and rows
   * @param firstRow the first row that is wanted; 0 for other products
   * @param endRow the row after the last one that is wanted; 0 for other products
   */
  record Request(Product product, double[] model, double[] vector, int firstRow, int endRow) {}

  SensitivityProblem problem();

  int tasks();

  /**
   * Runs the tasks from {@code from} to before {@code to}, and hands over their results in order.
   */
  void run(Request request, int from, int to, Progress progress, Consumer<double[]> results);

  /** The part of the values that no model changes, and that the tasks leave out. */
  default double[] constantValues(Progress progress) {
    return new double[problem().values()];
  }

  @Override
  default Linearisation at(double[] model, Progress progress) {
    return new DividedLinearisation(this, model, progress);
  }
}
