package org.ohmbeam.core.internal;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;

/**
 * Models the sums of a survey over changing cells, and differentiates them. A task is a frequency
 * and a batch of sources. Its result depends on its arguments alone, so it may run anywhere; the
 * results of all tasks add up to the whole.
 *
 * <p>A model holds the change of ln ρh in each cell, then that of ln ρv. Values and weights hold
 * real and imaginary parts in turn.
 */
public interface Adjoint {
  /** A solver that has one. */
  interface Maker {
    /** Throws {@link InputException} if the solver does not suit. */
    Adjoint adjoint(Problem problem);
  }

  /**
   * What stays fixed during an inversion.
   *
   * @param cells the resistivities that a model changes; a cell without one is not free
   * @param refine into how many parts the solver cuts each side of a cell
   * @param tolerance the relative residual of a solve; 0 leaves it to the solver
   * @param quasiBorn whether derivatives leave out what the sensors' fields scatter
   * @param footprint how far beyond its stations a sender has derivatives, in metres
   */
  record Problem(
      String solver,
      Earth start,
      Cube cells,
      Survey survey,
      Sums sums,
      int refine,
      double tolerance,
      boolean quasiBorn,
      double footprint) {}

  /** What a task computes. */
  enum Pass {
    /** The values, but for a part that no model changes. */
    VALUES,
    /** The derivative of Σ weight × value by each entry of the model. */
    GRADIENT,
    /** For each entry, the squared modulus of each sender's complex derivative, summed. */
    POWER
  }

  int tasks();

  /** How many sources, or receivers' components, one pass solves for. */
  int solves();

  /** The sum of the tasks from {@code from} to before {@code to}, in order. */
  double[] run(Pass pass, double[] model, double[] weights, int from, int to, Progress progress);

  default double[] run(Pass pass, double[] model, double[] weights, Progress progress) {
    return run(pass, model, weights, 0, tasks(), progress);
  }
}
