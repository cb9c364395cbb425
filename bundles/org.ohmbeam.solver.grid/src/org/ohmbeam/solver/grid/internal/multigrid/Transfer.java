package org.ohmbeam.solver.grid.internal;

import java.util.Arrays;
import org.ohmbeam.core.earth.Grid;

/**
 * Between a grid and a coarser one that has some of its nodes. The prolongation P keeps E constant
 * along an edge and linear across it; the restriction is Pᵀ.
 */
final class Transfer {
  /**
   * Each fine index takes {@code first} of coarse index {@code at}, and {@code second} of the next.
   */
  record Shares(int[] at, double[] first, double[] second) {
    static Shares of(Grid fine, Grid coarse, int axis, boolean cells) {
      int count = fine.cells(axis) + (cells ? 0 : 1);
      var shares = new Shares(new int[count], new double[count], new double[count]);
      for (int f = 0; f < count; f++) {
        int c = coarse.cellAt(axis, cells ? fine.centre(axis, f) : fine.node(axis, f));
        shares.at[f] = c;
        shares.second[f] =
            cells ? 0 : (fine.node(axis, f) - coarse.node(axis, c)) / coarse.width(axis, c);
        shares.first[f] =
            cells ? fine.width(axis, f) / coarse.width(axis, c) : 1 - shares.second[f];
      }
      return shares;
    }

    double weight(int fine, int step) {
      return step == 0 ? first[fine] : second[fine];
    }
  }

  final Operator coarse;
  private final Operator fine;

  /** By component and axis. */
  private final Shares[][] shares = new Shares[3][3];

  /** The coarse operator is the same scheme, with the sums of σ × volume. */
  Transfer(Operator fine, Grid grid, Slabs slabs) {
    this.fine = fine;
    coarse = new Operator(grid);
    for (int a = 0; a < 9; a++) {
      shares[a / 3][a % 3] = Shares.of(fine.grid, grid, a % 3, a / 3 == a % 3);
    }
    var sums = new Field(grid, Kernels.PLAIN);
    forLines(
        1,
        slabs,
        (axis, i, j, line, column) -> {
          for (int k = 0; k < fine.nz; k++) {
            line[2 * k] =
                fine.mass[axis][i * fine.stride[0] + j][k]
                    * fine.grid.width(axis, axis == 0 ? i : axis == 1 ? j : k);
          }
          scatter(axis, i, j, line, column, sums);
        });
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < coarse.mass[axis].length; n++) {
        int i = n / coarse.stride[0];
        int j = n % coarse.stride[0];
        for (int k = 0; k < coarse.nz && coarse.isFree(axis, i, j); k++) {
          coarse.mass[axis][n][k] =
              sums.lines[axis][n][2 * k] * coarse.over[axis][axis == 0 ? i : axis == 1 ? j : k];
        }
      }
    }
  }

  /** out = Pᵀ(b - A u). Entries on the boundary are filled too, and never read. */
  void restrictResidual(Field u, Field b, Field out, Slabs slabs) {
    out.clear(slabs);
    forLines(
        u.lanes,
        slabs,
        (axis, i, j, line, column) -> {
          Arrays.fill(line, 0, 2 * u.lanes, 0);
          fine.residual(axis, i, j, u, b.lines[axis][i * fine.stride[0] + j], line);
          scatter(axis, i, j, line, column, out);
        });
  }

  /** u += P correction. */
  void prolong(Field correction, Field u, Slabs slabs) {
    forLines(
        u.lanes,
        slabs,
        (axis, i, j, line, column) ->
            gather(axis, i, j, correction, column, u.lines[axis][i * fine.stride[0] + j]));
  }

  private void gather(int axis, int i, int j, Field from, double[] column, double[] to) {
    Arrays.fill(column, 0);
    for (int corner = 0; corner < 4; corner++) {
      double weight = weight(axis, i, j, corner);
      if (weight != 0) {
        addTo(column, weight, from.lines[axis][line(axis, i, j, corner)]);
      }
    }
    from.kernels.prolong(shares[axis][2], fine.nz, column, to);
  }

  private void scatter(int axis, int i, int j, double[] from, double[] column, Field to) {
    Arrays.fill(column, 0);
    to.kernels.restrict(shares[axis][2], fine.nz, from, column);
    for (int corner = 0; corner < 4; corner++) {
      double weight = weight(axis, i, j, corner);
      if (weight != 0) {
        addTo(to.lines[axis][line(axis, i, j, corner)], weight, column);
      }
    }
  }

  private static void addTo(double[] to, double weight, double[] from) {
    for (int k = 0; k < to.length; k++) {
      to[k] += weight * from[k];
    }
  }

  private double weight(int axis, int i, int j, int corner) {
    return shares[axis][0].weight(i, corner / 2) * shares[axis][1].weight(j, corner % 2);
  }

  private int line(int axis, int i, int j, int corner) {
    return (shares[axis][0].at[i] + corner / 2) * coarse.stride[0]
        + shares[axis][1].at[j]
        + corner % 2;
  }

  /** The two arrays are room for a fine line and a coarse one. */
  private interface LineTask {
    void run(int axis, int i, int j, double[] line, double[] column);
  }

  private void forLines(int lanes, Slabs slabs, LineTask task) {
    slabs.forEach(
        fine.grid.cells(0),
        false,
        i -> {
          double[] line = new double[2 * lanes * (fine.nz + 1)];
          double[] column = new double[2 * lanes * (coarse.nz + 1)];
          for (int j = 0; j < fine.grid.cells(1); j++) {
            for (int axis = 0; axis < 3; axis++) {
              if (fine.isFree(axis, i, j)) {
                task.run(axis, i, j, line, column);
              }
            }
          }
        });
  }
}
