package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.Arrays;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.kernel.Level;
import org.ohmbeam.solver.grid.internal.kernel.Shares;
import org.ohmbeam.solver.grid.internal.kernel.StripField;
import org.ohmbeam.solver.grid.internal.kernel.StripLayout;

/**
 * Moves fields between a grid and a coarser one, whose nodes are some of its own. The prolongation
 * P interpolates from coarse to fine, with E constant along an edge and linear across it. The
 * restriction from fine to coarse is its transpose Pᵀ.
 *
 * <p>The two grids cut y into different strips, so that axis cannot use the vector lanes. It is
 * therefore handled in a scratch plane that is coarse along z already.
 */
final class Transfer {

  private final Grid fine;
  private final Grid coarse;

  /** The weights, indexed by kind and by axis. */
  private final Shares[][] shares = new Shares[StripLayout.KINDS][3];

  Transfer(Grid fine, Grid coarse) {
    this.fine = fine;
    this.coarse = coarse;
    for (int kind = 0; kind < StripLayout.KINDS; kind++) {
      for (int axis = 0; axis < 3; axis++) {
        shares[kind][axis] = Shares.of(fine, coarse, axis, kind == axis);
      }
    }
  }

  /**
   * The same scheme on the coarse grid, where each edge takes the weighted sum of σ × volume over
   * the fine edges around it.
   */
  Operator coarsened(Operator operator, Slabs slabs) {
    var result = new Operator(coarse);
    slabs.forEach(
        fine.cells(0),
        false,
        i -> {
          for (int j = 0; j < fine.cells(1); j++) {
            for (int axis = 0; axis < 3; axis++) {
              if (operator.isFree(axis, i, j)) {
                addMass(operator.mass[axis][i * operator.stride[0] + j], axis, i, j, result);
              }
            }
          }
        });
    return result;
  }

  /** The share along the edge turns the mass of a fine edge into that of the longer coarse one. */
  private void addMass(double[] mass, int axis, int i, int j, Operator to) {
    Shares[] own = shares[axis];
    double[] column = new double[to.nz + 1];
    Shares z = own[2];
    double along = axis == 2 ? 0 : own[axis].first()[axis == 0 ? i : j];
    for (int k = 0; k < z.at().length; k++) {
      double weighed = mass[k] * (axis == 2 ? z.first()[k] : along);
      column[z.at()[k]] += z.first()[k] * weighed;
      column[z.at()[k] + 1] += z.second()[k] * weighed;
    }
    for (int corner = 0; corner < 4; corner++) {
      double weight = own[0].weight(i, corner / 2) * own[1].weight(j, corner % 2);
      int ci = own[0].at()[i] + corner / 2;
      int cj = own[1].at()[j] + corner % 2;
      if (weight != 0 && to.isFree(axis, ci, cj)) {
        double[] sums = to.mass[axis][ci * to.stride[0] + cj];
        for (int k = 0; k < to.nz; k++) {
          sums[k] += weight * column[k];
        }
      }
    }
  }

  /** Scratch space for one thread: a fine line, and two planes that are coarse along z. */
  final class Passage {
    final float[] line = new float[2 * StripLayout.of(fine).part()];

    /** The first is fine along y, and the second is coarse. */
    private final StripField half =
        new StripField(new StripLayout(1, StripLayout.of(fine).lines(), coarse.cells(2)));

    private final StripField whole =
        new StripField(new StripLayout(1, StripLayout.of(coarse).lines(), coarse.cells(2)));
    private final Kernels kernels;

    Passage(Kernels kernels) {
      this.kernels = kernels;
    }

    /** Adds the share of fine plane i to the coarse residual: out += Pᵀ(b - A u). */
    void restrict(Level level, int i, StripField b, StripField u, StripField out) {
      for (int p = 0; p < half.strips.lines(); p++) {
        for (int kind = 0; kind < StripLayout.KINDS && Level.isFree(kind, i); kind++) {
          level.residual(kernels, kind, i, p, u, b.line(kind, i, p), line);
          Arrays.fill(half.line(kind, 0, p), 0);
          kernels.restrict(shares[kind][2], line, half.line(kind, 0, p));
        }
      }
      for (int kind = 0; kind < StripLayout.KINDS && Level.isFree(kind, i); kind++) {
        alongY(kind, half, whole);
        Shares x = shares[kind][0];
        for (int step = 0; step < 2; step++) {
          for (int p = 0; p < whole.strips.lines() && x.weight(i, step) != 0; p++) {
            kernels.add(
                x.weight(i, step), whole.line(kind, 0, p), out.line(kind, x.at()[i] + step, p));
          }
        }
      }
    }

    /** Adds a coarse correction to plane i of the fine field: u += P correction. */
    void prolong(int i, StripField correction, StripField u) {
      for (int kind = 0; kind < StripLayout.KINDS && Level.isFree(kind, i); kind++) {
        Shares x = shares[kind][0];
        whole.clear(kind, 0);
        for (int step = 0; step < 2; step++) {
          for (int p = 0; p < whole.strips.lines() && x.weight(i, step) != 0; p++) {
            kernels.add(
                x.weight(i, step),
                correction.line(kind, x.at()[i] + step, p),
                whole.line(kind, 0, p));
          }
        }
        alongY(kind, whole, half);
        for (int p = 0; p < half.strips.lines(); p++) {
          kernels.prolong(shares[kind][2], half.line(kind, 0, p), u.line(kind, i, p));
          u.share(kind, i, p);
        }
      }
    }

    /** Sets one of the two scratch planes from the other. */
    private void alongY(int kind, StripField from, StripField to) {
      to.clear(kind, 0);
      Shares y = shares[kind][1];
      int first = half.strips.index(kind, 0, 0);
      for (int j = first; j < fine.cells(1); j++) {
        for (int step = 0; step < 2; step++) {
          int other = y.at()[j] + step;
          if (y.weight(j, step) != 0 && other >= first && other < coarse.cells(1)) {
            addColumn(
                y.weight(j, step),
                kind,
                from,
                from == half ? j : other,
                to,
                to == half ? j : other);
          }
        }
      }
    }
  }

  private static void addColumn(
      float weight, int kind, StripField from, int fromJ, StripField to, int toJ) {
    float[] source = from.line(kind, 0, from.strips.line(kind, fromJ));
    float[] target = to.line(kind, 0, to.strips.line(kind, toJ));
    int shift = from.strips.lane(kind, fromJ) - to.strips.lane(kind, toJ);
    for (int c = to.strips.lane(kind, toJ); c < target.length; c += StripLayout.LANES) {
      target[c] += weight * source[c + shift];
    }
  }
}
