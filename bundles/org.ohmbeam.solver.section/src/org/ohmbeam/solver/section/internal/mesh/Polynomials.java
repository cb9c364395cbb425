package org.ohmbeam.solver.section.internal.mesh;

/**
 * The polynomials on the interval from 0 to 1 of which shape functions are made. Number 0 falls
 * from 1 to 0, and number 1 rises. Number n from 2 on is the integral of a Legendre polynomial, of
 * degree n and zero at both ends (Szabó and Babuška 1991). Raising an order only adds polynomials,
 * so neighbouring elements of different orders fit together.
 */
public final class Polynomials {
  /** The constant 1, which serves the corner of a triangle where a side has shrunk to a point. */
  static final int CONSTANT = Resolving.HIGHEST + 1;

  public static final int COUNT = CONSTANT + 1;

  private Polynomials() {}

  /** The values of all polynomials at a point, and then their derivatives. */
  public static double[][] at(double t) {
    double[] legendre = new double[CONSTANT];
    legendre[0] = 1;
    legendre[1] = 2 * t - 1;
    double[] values = new double[COUNT];
    double[] slopes = new double[COUNT];
    values[0] = 1 - t;
    values[1] = t;
    values[CONSTANT] = 1;
    slopes[0] = -1;
    slopes[1] = 1;
    for (int n = 2; n < CONSTANT; n++) {
      legendre[n] = ((2 * n - 1) * legendre[1] * legendre[n - 1] - (n - 1) * legendre[n - 2]) / n;
      values[n] = (legendre[n] - legendre[n - 2]) / (2 * Math.sqrt(2 * n - 1));
      slopes[n] = Math.sqrt(2 * n - 1) * legendre[n - 1];
    }
    return new double[][] {values, slopes};
  }
}
