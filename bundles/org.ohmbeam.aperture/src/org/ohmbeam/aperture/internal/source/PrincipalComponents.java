package org.ohmbeam.aperture.internal.source;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;

/** Finds the few real combinations of many changes of the field that hold most of their power. */
final class PrincipalComponents {
  /**
   * A component is dropped if all rows together see it at less than this share of their noise
   * power.
   */
  private static final double NEGLIGIBLE = 0.01;

  private PrincipalComponents() {}

  /** The strongest components, measured against each row's noise and a hundredth of its field. */
  static List<Values> of(List<Values> changes, ErrorContext context, int most) {
    double[] weights = new double[context.survey().size()];
    for (int[] trace : context.traces()) {
      for (int row : trace) {
        weights[row] =
            1 / (Math.pow(context.noise(row), 2) + 1e-4 * context.background().abs2(row));
      }
    }
    int count = changes.size();
    var gram = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      Values own = changes.get(i);
      Values weighted = Values.of(weights.length, row -> own.get(row).times(weights[row]));
      for (int j = 0; j <= i; j++) {
        gram.set(i, j, weighted.inner(changes.get(j)).re());
        gram.set(j, i, gram.get(i, j));
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(count, true, true);
    if (!eigen.decompose(gram)) {
      throw new ArithmeticException(
          "The principal components of the earth's errors did not converge.");
    }
    return IntStream.range(0, count)
        .boxed()
        .filter(n -> eigen.getEigenvalue(n).getReal() > NEGLIGIBLE)
        .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).getReal()))
        .limit(most)
        .map(
            n -> {
              Values sum = Values.zeros(weights.length);
              DMatrixRMaj vector = eigen.getEigenVector(n);
              IntStream.range(0, count)
                  .forEach(i -> sum.add(new Complex(vector.get(i), 0), changes.get(i)));
              return sum;
            })
        .toList();
  }
}
