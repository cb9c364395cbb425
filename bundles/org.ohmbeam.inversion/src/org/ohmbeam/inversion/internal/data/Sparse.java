package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.List;

/** A real matrix by rows, each with the columns that it uses and their factors. */
record Sparse(List<int[]> columns, List<double[]> factors, int width) {
  Sparse(int width) {
    this(new ArrayList<>(), new ArrayList<>(), width);
  }

  void add(int[] rowColumns, double[] rowFactors) {
    columns.add(rowColumns);
    factors.add(rowFactors);
  }

  int rows() {
    return columns.size();
  }

  double[] times(double[] x) {
    double[] y = new double[rows()];
    for (int row = 0; row < y.length; row++) {
      for (int n = 0; n < columns.get(row).length; n++) {
        y[row] += factors.get(row)[n] * x[columns.get(row)[n]];
      }
    }
    return y;
  }

  /** Times a matrix that is given by its rows. */
  double[][] times(double[][] x) {
    double[][] y = new double[rows()][x[0].length];
    for (int row = 0; row < y.length; row++) {
      for (int n = 0; n < columns.get(row).length; n++) {
        Vectors.add(y[row], factors.get(row)[n], x[columns.get(row)[n]]);
      }
    }
    return y;
  }

  double[] transposedTimes(double[] y) {
    double[] x = new double[width];
    for (int row = 0; row < y.length; row++) {
      for (int n = 0; n < columns.get(row).length; n++) {
        x[columns.get(row)[n]] += factors.get(row)[n] * y[row];
      }
    }
    return x;
  }
}
