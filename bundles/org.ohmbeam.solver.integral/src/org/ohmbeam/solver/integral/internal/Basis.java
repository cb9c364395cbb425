package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Parallel;

/**
 * A few unit vectors that span many right-hand sides. Neighbouring shots light a body almost alike,
 * so solving for the basis takes far fewer solves than one for each.
 *
 * @param coefficients by basis vector and right-hand side
 * @param importance the largest share that each basis vector has in any right-hand side
 */
record Basis(List<double[]> vectors, List<Complex[]> coefficients, List<Double> importance) {
  /** Gram-Schmidt with pivoting, until each side is met to the tolerance. Overwrites the sides. */
  static Basis spanning(List<double[]> sides, double tolerance, Progress progress) {
    double[] sizes = sides.stream().mapToDouble(Vectors::norm).toArray();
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
      double[] vector = Vectors.scaled(1 / (left[pivot] * sizes[pivot]), sides.get(pivot));
      Complex[] shares = new Complex[sides.size()];
      basis.vectors.add(vector);
      basis.coefficients.add(shares);
      basis.importance.add(left[pivot]);
      Parallel.forEach(
          sides.size(),
          progress,
          "Comparing shots",
          j -> {
            shares[j] = Vectors.inner(vector, sides.get(j));
            Vectors.addMultiple(sides.get(j), shares[j].negate(), vector);
            left[j] = sizes[j] == 0 ? 0 : Vectors.norm(sides.get(j)) / sizes[j];
          });
    }
    return basis;
  }

  /** A linear function of one right-hand side, from its values for the basis vectors. */
  Complex combine(int side, Complex[] values) {
    Complex sum = Complex.ZERO;
    for (int k = 0; k < values.length; k++) {
      sum = sum.plus(coefficients.get(k)[side].times(values[k]));
    }
    return sum;
  }
}
