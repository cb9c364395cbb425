package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.Arrays;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.kernel.EdgeField;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;

/**
 * Moves fields between a grid and a coarser one, whose nodes are some of its own. The prolongation
 * P interpolates from coarse to fine, with E constant along an edge and linear across it. The
 * restriction from fine to coarse is its transpose Pᵀ.
 */
public final class Transfer {
  /**
   * The interpolation weights along one axis. Each fine index takes the share {@code first} of the
   * coarse index {@code at}, and the share {@code second} of the next one.
   */
  public record Shares(int[] at, double[] first, double[] second) {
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

  /** The weights, indexed by field component and by axis. */
  private final Shares[][] shares = new Shares[3][3];

  /**
   * Builds the transfer and the coarse operator. That is the same scheme on the coarse grid, where
   * each edge takes the weighted sum of σ × volume over the fine edges around it.
   */
  Transfer(Operator fine, Grid grid, Slabs slabs) {
    this.fine = fine;
    coarse = new Operator(grid);
    for (int a = 0; a < 9; a++) {
      shares[a / 3][a % 3] = Shares.of(fine.grid, grid, a % 3, a / 3 == a % 3);
    }
    var sums = new EdgeField(grid, Kernels.PLAIN);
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

  /**
   * Restricts the residual: out = Pᵀ(b - A u). Entries on the boundary are filled too, but never
   * read.
   */
  void restrictResidual(EdgeField u, EdgeField b, EdgeField out, Slabs slabs) {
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

  /** Adds a coarse correction to the fine field: u += P correction. */
  void prolong(EdgeField correction, EdgeField u, Slabs slabs) {
    forLines(
        u.lanes,
        slabs,
        (axis, i, j, line, column) ->
            gather(axis, i, j, correction, column, u.lines[axis][i * fine.stride[0] + j]));
  }

  private void gather(int axis, int i, int j, EdgeField from, double[] column, double[] to) {
    Arrays.fill(column, 0);
    for (int corner = 0; corner < 4; corner++) {
      double weight = weight(axis, i, j, corner);
      if (weight != 0) {
        addTo(column, weight, from.lines[axis][line(axis, i, j, corner)]);
      }
    }
    from.kernels.prolong(shares[axis][2], fine.nz, column, to);
  }

  private void scatter(int axis, int i, int j, double[] from, double[] column, EdgeField to) {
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

  /**
   * Work on one fine line. The arrays {@code line} and {@code column} are scratch space for a fine
   * line and a coarse one.
   */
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
