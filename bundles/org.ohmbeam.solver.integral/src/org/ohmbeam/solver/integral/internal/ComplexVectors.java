package org.ohmbeam.solver.integral.internal;

import org.ohmbeam.core.Complex;

/** Operations on complex vectors, which are arrays in which real and imaginary parts alternate. */
final class ComplexVectors {
  private ComplexVectors() {}

  /** Adds a x to y. */
  static void addMultiple(double[] y, Complex a, double[] x) {
    double re = a.re();
    double im = a.im();
    for (int i = 0; i < y.length; i += 2) {
      y[i] += re * x[i] - im * x[i + 1];
      y[i + 1] += re * x[i + 1] + im * x[i];
    }
  }

  /** Adds a x to y, for a real a. */
  static void addMultiple(double[] y, double a, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * x[i];
    }
  }

  static double[] scaled(double a, double[] x) {
    double[] y = new double[x.length];
    addMultiple(y, a, x);
    return y;
  }

  /** The inner product Σ conj(x) y. */
  static Complex inner(double[] x, double[] y) {
    return product(x, y, -1);
  }

  /** The bilinear product Σ x y, in which nothing is conjugated. */
  static Complex dot(double[] x, double[] y) {
    return product(x, y, 1);
  }

  static double realDot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  static double norm(double[] x) {
    return Math.sqrt(realDot(x, x));
  }

  private static Complex product(double[] x, double[] y, double sign) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < x.length; i += 2) {
      re += x[i] * y[i] - sign * x[i + 1] * y[i + 1];
      im += x[i] * y[i + 1] + sign * x[i + 1] * y[i];
    }
    return new Complex(re, im);
  }
}
