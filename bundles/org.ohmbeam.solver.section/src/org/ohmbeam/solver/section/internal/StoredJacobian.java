package org.ohmbeam.solver.section.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Lengths;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * A whole Jacobian in memory, in one block of rows for each frequency.
 *
 * @param rows the survey's rows in each block
 * @param blocks for each block its columns, each with the real and the imaginary part of every row
 */
record StoredJacobian(int[][] rows, List<float[][]> blocks, int values) {
  /** The columns are cut into this many shares for the threads. It is fixed, so results are too. */
  private static final int SHARES = 8;

  int columns() {
    return blocks.get(0).length;
  }

  double[] times(double[] v) {
    Lengths.require("v", v, columns());
    double[] result = new double[values];
    for (double[] share : Parallel.map(SHARES, Progress.NONE, "", n -> times(v, n))) {
      Arrays.setAll(result, n -> result[n] + share[n]);
    }
    return result;
  }

  private double[] times(double[] v, int share) {
    double[] result = new double[values];
    for (int f = 0; f < rows.length; f++) {
      double[] sum = new double[2 * rows[f].length];
      int end = (share + 1) * columns() / SHARES;
      // Two columns at a time spare half of the passes over the sum.
      for (int c = share * columns() / SHARES; c < end; c += 2) {
        int next = Math.min(c + 1, end - 1);
        add(sum, v[c], blocks.get(f)[c], next == c ? 0 : v[next], blocks.get(f)[next]);
      }
      for (int n = 0; n < sum.length; n++) {
        result[2 * rows[f][n / 2] + n % 2] = sum[n];
      }
    }
    return result;
  }

  private static void add(double[] sum, double a, float[] x, double b, float[] y) {
    for (int n = 0; n < sum.length; n++) {
      sum[n] += a * x[n] + b * y[n];
    }
  }

  double[] transposedTimes(double[] w) {
    Lengths.require("w", w, values);
    List<double[]> parts =
        Stream.of(rows)
            .map(
                own ->
                    IntStream.range(0, 2 * own.length)
                        .mapToDouble(n -> w[2 * own[n / 2] + n % 2])
                        .toArray())
            .toList();
    double[] result = new double[columns()];
    Parallel.forEach(
        SHARES,
        Progress.NONE,
        "",
        share -> {
          for (int f = 0; f < rows.length; f++) {
            for (int c = share * columns() / SHARES; c < (share + 1) * columns() / SHARES; c++) {
              result[c] += dot(blocks.get(f)[c], parts.get(f));
            }
          }
        });
    return result;
  }

  /**
   * Real and imaginary parts are summed apart, so that one addition need not wait for the other.
   */
  private static double dot(float[] column, double[] w) {
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < w.length; n += 2) {
      real += column[n] * w[n];
      imaginary += column[n + 1] * w[n + 1];
    }
    return real + imaginary;
  }

  double[][] rows(int from, int to) {
    Objects.checkFromToIndex(from, to, values);
    double[][] result = new double[to - from][columns()];
    for (int f = 0; f < rows.length; f++) {
      for (int n = 0; n < 2 * rows[f].length; n++) {
        int value = 2 * rows[f][n / 2] + n % 2;
        for (int c = 0; value >= from && value < to && c < columns(); c++) {
          result[value - from][c] = blocks.get(f)[c][n];
        }
      }
    }
    return result;
  }
}
