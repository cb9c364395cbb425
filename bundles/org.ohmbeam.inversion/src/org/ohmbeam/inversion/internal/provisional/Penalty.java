package org.ohmbeam.inversion.internal.provisional;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A function R that measures how unwelcome a change of the unknowns from the start is. It must be
 * differentiable and never negative. Its scale does not matter, since the inversion chooses the
 * weight that it has beside the misfit.
 */
public interface Penalty {
  /** R at this change. */
  double value(double[] change);

  /** The gradient of R at this change. */
  double[] gradient(double[] change);

  /** The Hessian of R at this change, times a vector. */
  double[] hessianTimes(double[] change, double[] v);

  /**
   * How freely an unknown moves: roughly the inverse of its weight in R, up to a common factor.
   * Optimisers scale their steps by it, which keeps the cells near the stations from taking the
   * whole change.
   */
  double freedom(int unknown);

  /**
   * Multiplies by the inverse of the Hessian at this change, at least roughly. Gauss-Newton calls
   * it once for each product with J, and needs the fewer products the more exact it is.
   */
  default UnaryOperator<double[]> inverse(double[] change) {
    return v -> IntStream.range(0, v.length).mapToDouble(n -> freedom(n) * v[n]).toArray();
  }
}
