package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * A few orthonormal vectors that span many right-hand sides. Neighbouring shots illuminate a body
 * almost alike, so solving for the basis takes far fewer solves than solving for every shot.
 *
 * @param coefficients the amount of each basis vector in each right-hand side, indexed in that
 *     order
 * @param importance the largest relative share that each basis vector has in any right-hand side. A
 *     vector of little importance can be solved for less accurately.
 */
record Basis(List<double[]> vectors, List<Complex[]> coefficients, List<Double> importance) {
  /**
   * Builds the basis by Gram-Schmidt with pivoting, until it reproduces every right-hand side to
   * the relative tolerance. The sides are overwritten.
   */
  static Basis spanning(List<double[]> sides, double tolerance, Progress progress) {
    double[] sizes = sides.stream().mapToDouble(ComplexVectors::norm).toArray();
    double[] left = Arrays.stream(sizes).map(Math::signum).toArray();
    var basis = new Basis(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    while (basis.vectors.size() < sides.size()) {
      int pivot = 0;
      for (int j = 1; j < left.length; j++) {
        pivot = left[j] > left[pivot] ? j : pivot;
      }
      if (left[pivot] <= tolerance) {
        break;
      }
      double[] vector = ComplexVectors.scaled(1 / (left[pivot] * sizes[pivot]), sides.get(pivot));
      Complex[] shares = new Complex[sides.size()];
      basis.vectors.add(vector);
      basis.coefficients.add(shares);
      basis.importance.add(left[pivot]);
      Parallel.forEach(
          sides.size(),
          progress,
          "Comparing shots",
          j -> {
            shares[j] = ComplexVectors.inner(vector, sides.get(j));
            ComplexVectors.addMultiple(sides.get(j), shares[j].negate(), vector);
            left[j] = sizes[j] == 0 ? 0 : ComplexVectors.norm(sides.get(j)) / sizes[j];
          });
    }
    return basis;
  }

  /**
   * The value of a linear function for one right-hand side, given its values for the basis vectors.
   */
  Complex combine(int side, Complex[] values) {
    Complex sum = Complex.ZERO;
    for (int k = 0; k < values.length; k++) {
      sum = sum.plus(coefficients.get(k)[side].times(values[k]));
    }
    return sum;
  }
}
