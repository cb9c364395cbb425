package org.ohmbeam.core.internal.provisional;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Applies the chain rule to a linearisation. If the model depends on some unknowns with the
 * Jacobian M, then the Jacobian of the values with respect to those unknowns is J·M.
 *
 * @param forward multiplies by M
 * @param backward multiplies by Mᵀ
 */
public record ChainedLinearisation(
    Linearisation byModel, UnaryOperator<double[]> forward, UnaryOperator<double[]> backward)
    implements Linearisation {
  @Override
  public double[] values() {
    return byModel.values();
  }

  @Override
  public double[] varyingValues() {
    return byModel.varyingValues();
  }

  @Override
  public double[] times(double[] v) {
    return byModel.times(forward.apply(v));
  }

  @Override
  public double[] transposedTimes(double[] w) {
    return backward.apply(byModel.transposedTimes(w));
  }

  @Override
  public double[][] rows(int from, int to) {
    return Stream.of(byModel.rows(from, to)).map(backward).toArray(double[][]::new);
  }

  @Override
  public boolean isStored() {
    return byModel.isStored();
  }
}
