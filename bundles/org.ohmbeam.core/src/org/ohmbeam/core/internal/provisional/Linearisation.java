package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;

/**
 * The modelled values at one model, and their Jacobian J there. J has a row for each value and a
 * column for each entry of the model. Complex data count as two values, the real part first. The
 * arrays that are returned may be shared, and must not be changed.
 */
public interface Linearisation {
  /** The modelled values. */
  double[] values();

  /**
   * The values, possibly less a constant that no model changes. They serve for differences between
   * models, and spare a solver the work of that constant.
   */
  default double[] varyingValues() {
    return values();
  }

  /** J·v: how the values change, to first order, when the model changes by v. */
  double[] times(double[] v);

  /** Jᵀ·w: the gradient of Σ wᵢ valueᵢ with respect to the model. */
  double[] transposedTimes(double[] w);

  /** The rows of J from {@code from} to before {@code to}. Ask for a large J in blocks. */
  double[][] rows(int from, int to);

  /**
   * A random estimate of the squared norm of each column of J. For weights w of random sign and
   * unit size, its mean is Σᵢ Jᵢⱼ². It costs as much as Jᵀ·w, however many rows there are.
   */
  default double[] columnPower(double[] w) {
    return Arrays.stream(transposedTimes(w)).map(slope -> slope * slope).toArray();
  }

  /** Whether J is computed once and then kept, so that a product with it needs no solve. */
  default boolean isStored() {
    return false;
  }

  /**
   * The linearisation with respect to the unknowns of some ties. A solver whose cost grows with the
   * number of columns overrides this, to compute only those that are wanted.
   */
  default Linearisation tied(Ties ties) {
    return new ChainedLinearisation(this, ties::spread, ties::gathered);
  }
}
