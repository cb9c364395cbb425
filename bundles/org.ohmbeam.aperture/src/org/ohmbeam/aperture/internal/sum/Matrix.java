package org.ohmbeam.aperture.internal.sum;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;

/** A small dense complex matrix, held by columns. Decompositions are EJML's. */
public record Matrix(List<Values> columns) {
  public static Matrix of(int columns, IntFunction<Values> column) {
    return new Matrix(IntStream.range(0, columns).mapToObj(column).toList());
  }

  public int width() {
    return columns.size();
  }

  int height() {
    return columns.get(0).size();
  }

  public Values column(int j) {
    return columns.get(j);
  }

  /** Each row multiplied by its factor. */
  public Matrix scaledRows(Values factors) {
    return of(width(), j -> Values.of(height(), i -> column(j).get(i).times(factors.get(i))));
  }

  public Matrix minus(Matrix other) {
    return of(width(), j -> column(j).plus(-1, other.column(j)));
  }

  public Values times(Values x) {
    Values y = Values.zeros(height());
    for (int j = 0; j < width(); j++) {
      y.add(x.get(j), column(j));
    }
    return y;
  }

  /** The product A^H y, where A^H is the conjugate transpose of this matrix. */
  public Values adjointTimes(Values y) {
    return Values.of(width(), j -> column(j).inner(y));
  }

  /** The Gram matrix A^H A. */
  public Matrix gram() {
    Matrix gram = of(width(), j -> Values.zeros(width()));
    for (int j = 0; j < width(); j++) {
      for (int i = 0; i <= j; i++) {
        Complex product = column(i).inner(column(j));
        gram.column(j).add(i, product);
        gram.column(i).add(j, i == j ? Complex.ZERO : product.conjugate());
      }
    }
    return gram;
  }

  /** The x that minimises |A x - b|² + ridge |x - prior|², by QR of the stacked matrix. */
  public Values leastSquares(Values b, double ridge, Values prior) {
    var stacked = new ZMatrixRMaj(height() + width(), width());
    var side = new ZMatrixRMaj(height() + width(), 1);
    double root = Math.sqrt(ridge);
    for (int j = 0; j < width(); j++) {
      for (int i = 0; i < height(); i++) {
        stacked.set(i, j, column(j).re()[i], column(j).im()[i]);
        side.set(i, 0, b.re()[i], b.im()[i]);
      }
      stacked.set(height() + j, j, root, 0);
      side.set(height() + j, 0, root * prior.re()[j], root * prior.im()[j]);
    }
    var solver = LinearSolverFactory_ZDRM.qr(stacked.numRows, stacked.numCols);
    if (!solver.setA(stacked)) {
      return prior;
    }
    var x = new ZMatrixRMaj(width(), 1);
    solver.solve(side, x);
    return Values.of(width(), j -> new Complex(x.getReal(j, 0), x.getImag(j, 0)));
  }

  /**
   * The eigenvector of A x = λ B x with the largest λ, where A is this matrix. Both matrices must
   * be Hermitian, and B positive definite.
   */
  public Values topEigenvector(Matrix b) {
    int n = 2 * width();
    // Shots differ in size by decades, so both are first scaled to a unit diagonal of B.
    double[] scales =
        IntStream.range(0, width()).mapToDouble(j -> 1 / Math.sqrt(b.column(j).re()[j])).toArray();
    var cholesky = DecompositionFactory_DDRM.chol(n, true);
    if (!cholesky.decompose(b.realForm(scales))) {
      throw new InputException(
          "the noise is too small beside the background to weigh the shots; raise it, or lower eta");
    }
    DMatrixRMaj inverse = cholesky.getT(new DMatrixRMaj(n, n));
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj half = CommonOps_DDRM.mult(inverse, realForm(scales), new DMatrixRMaj(n, n));
    var eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(CommonOps_DDRM.multTransB(half, inverse, new DMatrixRMaj(n, n)))) {
      throw new ArithmeticException("The eigenvectors of the weights did not converge.");
    }
    int top =
        IntStream.range(0, n)
            .boxed()
            .max(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).getReal()))
            .orElseThrow();
    DMatrixRMaj x =
        CommonOps_DDRM.multTransA(inverse, eigen.getEigenVector(top), new DMatrixRMaj(n, 1));
    return Values.of(width(), j -> new Complex(x.get(j), x.get(width() + j)).times(scales[j]))
        .unit();
  }

  /** The equivalent real matrix [[Re, -Im], [Im, Re]], with its rows and columns scaled. */
  private DMatrixRMaj realForm(double[] scales) {
    int n = width();
    var real = new DMatrixRMaj(2 * n, 2 * n);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        Complex value = column(j).get(i).times(scales[i] * scales[j]);
        real.set(i, j, value.re());
        real.set(n + i, n + j, value.re());
        real.set(n + i, j, value.im());
        real.set(i, n + j, -value.im());
      }
    }
    return real;
  }
}
