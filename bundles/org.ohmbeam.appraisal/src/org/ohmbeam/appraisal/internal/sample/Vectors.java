package org.ohmbeam.appraisal.internal.sample;

import java.util.Arrays;

/** Arithmetic on real vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int n = 0; n < x.length; n++) {
      sum += x[n] * y[n];
    }
    return sum;
  }

  /** Adds a x to y. */
  public static void add(double[] y, double a, double[] x) {
    for (int n = 0; n < y.length; n++) {
      y[n] += a * x[n];
    }
  }

  /** The new vector y + a x. */
  public static double[] plus(double[] y, double a, double[] x) {
    double[] sum = y.clone();
    add(sum, a, x);
    return sum;
  }

  public static double[] times(double a, double[] x) {
    return plus(new double[x.length], a, x);
  }

  /** The value below which a share of the values lies. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return sorted[below]
        + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** The logarithm of the mean of numbers that are given by their logarithms. */
  public static double logMean(double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    return largest
        + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - largest)).average().orElseThrow());
  }
}
