package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Arithmetic on real vectors. */
final class Vectors {
  private Vectors() {}

  static double[] of(int size, IntToDoubleFunction values) {
    double[] vector = new double[size];
    Arrays.setAll(vector, values);
    return vector;
  }

  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** sum += a x. */
  static void add(double[] sum, double a, double[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i];
    }
  }

  /** x + a y. */
  static double[] plus(double[] x, double a, double[] y) {
    double[] sum = x.clone();
    add(sum, a, y);
    return sum;
  }

  static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElse(0);
  }

  static double rms(double[] x) {
    return Math.sqrt(dot(x, x) / x.length);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
