package org.ohmbeam.inversion.internal.optimise;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.internal.provisional.Linearisation;

/**
 * Values that are a function of those of another linearisation, with the Jacobian C·J.
 *
 * @param forward multiplies by C
 * @param backward multiplies by Cᵀ
 */
public record MappedLinearisation(
    Linearisation inner,
    Supplier<double[]> mapped,
    UnaryOperator<double[]> forward,
    UnaryOperator<double[]> backward)
    implements Linearisation {
  @Override
  public double[] values() {
    return mapped.get();
  }

  @Override
  public double[] times(double[] v) {
    return forward.apply(inner.times(v));
  }

  @Override
  public double[] transposedTimes(double[] w) {
    return inner.transposedTimes(backward.apply(w));
  }

  /** Each row costs one product with Jᵀ. */
  @Override
  public double[][] rows(int from, int to) {
    int count = values().length;
    return IntStream.range(from, to)
        .mapToObj(row -> transposedTimes(RealVectors.of(count, n -> n == row ? 1 : 0)))
        .toArray(double[][]::new);
  }

  @Override
  public boolean isStored() {
    return inner.isStored();
  }
}
