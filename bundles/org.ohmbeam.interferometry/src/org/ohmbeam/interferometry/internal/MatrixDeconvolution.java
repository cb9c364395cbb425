package org.ohmbeam.interferometry.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;

/**
 * The reflection response of any earth, R = U Dᴴ (D Dᴴ + λ)⁻¹ per unit area. D and U hold the down-
 * and upgoing fields, with a column for each source, and λ is the damping.
 *
 * @param resolution the matrix D Dᴴ (D Dᴴ + λ)⁻¹; the estimate is the true response times this
 *     matrix
 */
record MatrixDeconvolution(ZMatrixRMaj response, ZMatrixRMaj resolution) {
  /** The most rows that a matrix may have. The matrices are square and dense. */
  static final int MOST_ROWS = 1500;

  static MatrixDeconvolution of(
      List<double[]> down, List<double[]> up, double epsilon, double area) {
    int n = down.get(0).length / 2;
    ZMatrixRMaj d = matrix(down);
    var spread = new ZMatrixRMaj(n, n);
    CommonOps_ZDRM.multTransB(d, d, spread);
    var correlation = new ZMatrixRMaj(n, n);
    CommonOps_ZDRM.multTransB(matrix(up), d, correlation);
    double lambda =
        epsilon
            * epsilon
            * IntStream.range(0, n).mapToDouble(i -> spread.getReal(i, i)).average().orElseThrow();
    ZMatrixRMaj inverse = spread.copy();
    IntStream.range(0, n).forEach(i -> inverse.setReal(i, i, inverse.getReal(i, i) + lambda));
    if (!CommonOps_ZDRM.invert(inverse)) {
      throw new InputException("the downgoing fields do not span the receivers; raise epsilon");
    }
    var result = new MatrixDeconvolution(new ZMatrixRMaj(n, n), new ZMatrixRMaj(n, n));
    CommonOps_ZDRM.mult(1 / area, 0, correlation, inverse, result.response);
    CommonOps_ZDRM.mult(spread, inverse, result.resolution);
    return result;
  }

  static Complex get(ZMatrixRMaj matrix, int row, int column) {
    return new Complex(matrix.getReal(row, column), matrix.getImag(row, column));
  }

  private static ZMatrixRMaj matrix(List<double[]> columns) {
    var matrix = new ZMatrixRMaj(columns.get(0).length / 2, columns.size());
    for (int c = 0; c < matrix.numCols; c++) {
      for (int r = 0; r < matrix.numRows; r++) {
        matrix.set(r, c, columns.get(c)[2 * r], columns.get(c)[2 * r + 1]);
      }
    }
    return matrix;
  }
}
