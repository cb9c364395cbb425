package org.ohmbeam.inversion.internal.optimise;

import java.util.Arrays;
import org.ohmbeam.core.internal.provisional.Linearisation;

/**
 * A weight from 0 to 1 for each residual, which keeps outliers from bending the model. It is
 * renewed from the residuals before each iteration (Farquharson and Oldenburg 1998).
 */
public record Trust(double[] weights) {
  /** A residual beyond this many times the typical one is an outlier. */
  private static final double LIMIT = 3;

  /** The median of |r| for standard normal r. */
  private static final double MEDIAN = 0.6745;

  /**
   * The weights for these residuals. An outlier counts for the less the farther out it lies. While
   * all residuals are large, as at the start, none is an outlier.
   *
   * @param robust if false, every weight is 1
   */
  public static Trust of(double[] residual, boolean robust) {
    double limit =
        robust
            ? LIMIT
                * Math.max(1, RealVectors.median(Arrays.stream(residual).map(Math::abs)) / MEDIAN)
            : Double.POSITIVE_INFINITY;
    return new Trust(
        Arrays.stream(residual)
            .map(r -> Math.min(1, Math.pow(limit / Math.abs(r), 1.5)))
            .toArray());
  }

  /** How many residuals weigh less than half. */
  public long outliers() {
    return Arrays.stream(weights).filter(weight -> weight < 0.5).count();
  }

  public double[] times(double[] residual) {
    return RealVectors.of(residual.length, n -> weights[n] * residual[n]);
  }

  public Linearisation times(Linearisation residual) {
    return Arrays.stream(weights).allMatch(weight -> weight == 1)
        ? residual
        : new MappedLinearisation(
            residual, () -> times(residual.values()), this::times, this::times);
  }
}
