package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.Arrays;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Grid;

/**
 * A complex number on each edge of a grid, such as the voltage along it or the right-hand side.
 *
 * <p>The values are stored in columns, one for each direction at each horizontal node (i, j). For
 * each depth a column holds the real part and then the imaginary one. Entries that belong to no
 * edge stay zero.
 */
public final class EdgeField {
  /** By axis and by the index i × stride + j. */
  final double[][][] columns;

  private final int planes;
  private final int stride;

  public EdgeField(Grid grid) {
    planes = grid.cells(0) + 1;
    stride = grid.cells(1) + 1;
    columns = new double[3][planes * stride][2 * (grid.cells(2) + 1)];
  }

  /** The memory in bytes that a field takes on this grid. */
  public static double bytes(Grid grid) {
    return 3.0 * (grid.cells(0) + 1) * (grid.cells(1) + 1) * (16.0 * (grid.cells(2) + 1) + 20);
  }

  public Complex get(int axis, int i, int j, int k) {
    double[] column = columns[axis][i * stride + j];
    return new Complex(column[2 * k], column[2 * k + 1]);
  }

  public void add(int axis, int i, int j, int k, Complex value) {
    double[] column = columns[axis][i * stride + j];
    column[2 * k] += value.re();
    column[2 * k + 1] += value.im();
  }

  public void clear(Slabs slabs) {
    forColumns(slabs, (axis, n) -> Arrays.fill(columns[axis][n], 0));
  }

  public void add(EdgeField other, Slabs slabs) {
    forColumns(
        slabs,
        (axis, n) -> {
          double[] own = columns[axis][n];
          double[] more = other.columns[axis][n];
          for (int k = 0; k < own.length; k++) {
            own[k] += more[k];
          }
        });
  }

  /**
   * The root of the sum of squares. It is summed in a fixed order, so it does not depend on the
   * number of threads.
   */
  public double norm(Slabs slabs) {
    double[] sums = new double[planes];
    forColumns(
        slabs,
        (axis, n) -> {
          double[] own = columns[axis][n];
          double sum = 0;
          for (int k = 0; k < own.length - 1; k += 2) {
            sum += own[k] * own[k] + own[k + 1] * own[k + 1];
          }
          sums[n / stride] += sum;
        });
    return Math.sqrt(Arrays.stream(sums).sum());
  }

  interface ColumnTask {
    void run(int axis, int column);
  }

  void forColumns(Slabs slabs, ColumnTask task) {
    slabs.forEach(
        planes,
        false,
        i -> {
          for (int axis = 0; axis < 3; axis++) {
            for (int n = i * stride; n < (i + 1) * stride; n++) {
              task.run(axis, n);
            }
          }
        });
  }
}
