package org.ohmbeam.inversion.internal.optimise;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Arithmetic on real vectors. */
public final class RealVectors {
  private RealVectors() {}

  public static double[] of(int size, IntToDoubleFunction values) {
    double[] vector = new double[size];
    Arrays.setAll(vector, values);
    return vector;
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Returns a x. */
  public static double[] scaled(double a, double[] x) {
    return plus(new double[x.length], a, x);
  }

  /** Adds a x to the sum, in place. */
  public static void add(double[] sum, double a, double[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i];
    }
  }

  /** Returns x + a y. */
  public static double[] plus(double[] x, double a, double[] y) {
    double[] sum = x.clone();
    add(sum, a, y);
    return sum;
  }

  /** The largest absolute value. */
  public static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElse(0);
  }

  public static double rms(double[] x) {
    return Math.sqrt(dot(x, x) / x.length);
  }

  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
