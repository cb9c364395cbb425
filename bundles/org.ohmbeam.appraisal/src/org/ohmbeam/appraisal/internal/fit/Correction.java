package org.ohmbeam.appraisal.internal.fit;

import org.ohmbeam.core.Complex;

/**
 * A complex factor for each row, which turns the quick solver's anomalies into the exact solver's.
 * It is fitted to pairs of them by least squares.
 */
final class Correction {
  /**
   * Draws the factor towards 1 where the quick anomaly is far weaker than the exact one, as in a
   * null.
   */
  private static final double DAMPING = 0.01;

  private final double[] products;
  private final double[] squares;

  Correction(int entries) {
    products = new double[entries];
    squares = new double[entries / 2];
  }

  void add(double[] quick, double[] exact) {
    for (int row = 0; row < squares.length; row++) {
      var from = new Complex(quick[2 * row], quick[2 * row + 1]);
      var to = new Complex(exact[2 * row], exact[2 * row + 1]);
      Complex product = to.times(from.conjugate());
      products[2 * row] += product.re() + DAMPING * to.abs2();
      products[2 * row + 1] += product.im();
      squares[row] += from.abs2() + DAMPING * to.abs2();
    }
  }

  double[] of(double[] quick) {
    double[] corrected = quick.clone();
    for (int row = 0; row < squares.length; row++) {
      if (squares[row] > 0) {
        corrected[2 * row] =
            (products[2 * row] * quick[2 * row] - products[2 * row + 1] * quick[2 * row + 1])
                / squares[row];
        corrected[2 * row + 1] =
            (products[2 * row] * quick[2 * row + 1] + products[2 * row + 1] * quick[2 * row])
                / squares[row];
      }
    }
    return corrected;
  }
}
