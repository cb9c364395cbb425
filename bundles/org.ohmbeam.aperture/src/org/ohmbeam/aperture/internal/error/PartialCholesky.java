package org.ohmbeam.aperture.internal.error;

import java.util.Arrays;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;

/**
 * Eliminates the first unknowns of a Hermitian, positive definite system by Cholesky's method. What
 * is left of the matrix is then the Schur complement of the others. EJML cannot stop part of the
 * way.
 */
final class PartialCholesky {
  /** The columns of the lower triangular factor, one for each eliminated unknown. */
  private final Values[] columns;

  /**
   * @param matrix its columns. Only the lower triangle counts, and it is overwritten.
   * @param count how many unknowns are eliminated
   */
  PartialCholesky(Values[] matrix, int count) {
    for (int j = 0; j < count; j++) {
      Values pivot = matrix[j].times(1 / Math.sqrt(matrix[j].re()[j]));
      Arrays.fill(pivot.re(), 0, j, 0);
      Arrays.fill(pivot.im(), 0, j + 1, 0);
      matrix[j] = pivot;
      for (int m = j + 1; m < matrix.length; m++) {
        if (pivot.abs2(m) > 0) {
          matrix[m].add(pivot.get(m).conjugate().negate(), pivot);
        }
      }
    }
    columns = Arrays.copyOf(matrix, count);
  }

  /** Applies the elimination to a right-hand side, in place. */
  void forward(Values side) {
    for (int j = 0; j < columns.length; j++) {
      Complex value = side.get(j).times(1 / columns[j].re()[j]);
      side.add(value.negate(), columns[j]);
      side.re()[j] = value.re();
      side.im()[j] = value.im();
    }
  }

  /** Finds the eliminated unknowns in place, once the others stand in the last entries. */
  void backward(Values side) {
    for (int j = columns.length - 1; j >= 0; j--) {
      Complex own = side.get(j);
      side.re()[j] = 0;
      side.im()[j] = 0;
      side.add(j, own.minus(columns[j].inner(side)).times(1 / columns[j].re()[j]));
    }
  }
}
