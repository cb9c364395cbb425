package org.ohmbeam.inversion.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/** A sparse real matrix. Each row lists the columns that it uses, and its factors in them. */
public record Sparse(List<int[]> columns, List<double[]> factors, int width) {
  Sparse(int width) {
    this(new ArrayList<>(), new ArrayList<>(), width);
  }

  void add(int[] rowColumns, double[] rowFactors) {
    columns.add(rowColumns);
    factors.add(rowFactors);
  }

  public int rows() {
    return columns.size();
  }

  public double[] times(double[] x) {
    double[] y = new double[rows()];
    for (int row = 0; row < y.length; row++) {
      for (int n = 0; n < columns.get(row).length; n++) {
        y[row] += factors.get(row)[n] * x[columns.get(row)[n]];
      }
    }
    return y;
  }

  /** Gives the rows of a matrix from {@code from} to before {@code to}. */
  public interface Rows {
    double[][] between(int from, int to);
  }

  /** Some rows of the product with another matrix, which is asked only for the rows they need. */
  public double[][] rowsTimes(int from, int to, Rows other) {
    if (from == to) {
      return new double[0][];
    }
    IntSummaryStatistics used =
        columns.subList(from, to).stream().flatMapToInt(Arrays::stream).summaryStatistics();
    double[][] x = other.between(used.getMin(), used.getMax() + 1);
    double[][] y = new double[to - from][x[0].length];
    for (int row = from; row < to; row++) {
      for (int n = 0; n < columns.get(row).length; n++) {
        RealVectors.add(y[row - from], factors.get(row)[n], x[columns.get(row)[n] - used.getMin()]);
      }
    }
    return y;
  }

  public double[] transposedTimes(double[] y) {
    double[] x = new double[width];
    for (int row = 0; row < y.length; row++) {
      for (int n = 0; n < columns.get(row).length; n++) {
        x[columns.get(row)[n]] += factors.get(row)[n] * y[row];
      }
    }
    return x;
  }
}
