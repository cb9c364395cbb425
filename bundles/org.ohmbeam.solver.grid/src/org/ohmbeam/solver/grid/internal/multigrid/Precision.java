package org.ohmbeam.solver.grid.internal.multigrid;

import org.ohmbeam.solver.grid.internal.kernel.Level;
import org.ohmbeam.solver.grid.internal.kernel.StripField;
import org.ohmbeam.solver.grid.internal.kernel.StripLayout;

/**
 * Carries a right-hand side into the single precision of the multigrid cycle, and its solution
 * back.
 *
 * @param norm that of the right-hand side
 */
record Precision(Operator operator, double norm) {
  /**
   * The norm is scaled to this. It leaves room both for fields that have decayed and for the
   * potentials in air.
   */
  private static final double SCALED = 1e6;

  private static final int LANES = StripLayout.LANES;

  /** Sets plane i of the right-hand side. Its divergence is taken before any digits are lost. */
  void narrow(int i, EdgeField from, StripField to) {
    StripLayout strips = to.strips;
    double scale = SCALED / norm;
    double[][][] b = from.columns;
    for (int j = 0; j < operator.grid.cells(1); j++) {
      int n = i * operator.stride[0] + j;
      for (int kind = 0; kind < 3; kind++) {
        if (operator.isFree(kind, i, j)) {
          narrow(b[kind][n], scale, to.line(kind, i, strips.line(kind, j)), strips.lane(kind, j));
        }
      }
      if (operator.isFree(StripLayout.NODES, i, j)) {
        divergence(
            b,
            n,
            scale,
            to.line(StripLayout.NODES, i, strips.line(StripLayout.NODES, j)),
            strips.lane(StripLayout.NODES, j));
      }
    }
  }

  private void narrow(double[] column, double scale, float[] line, int lane) {
    int part = line.length / 2;
    for (int k = 0; k < operator.nz; k++) {
      line[k * LANES + lane] = (float) (scale * column[2 * k]);
      line[part + k * LANES + lane] = (float) (scale * column[2 * k + 1]);
    }
  }

  /** Gᵀb/i at the nodes of column n. */
  private void divergence(double[][][] b, int n, double scale, float[] line, int lane) {
    double[] east = b[0][n];
    double[] west = b[0][n - operator.stride[0]];
    double[] north = b[1][n];
    double[] south = b[1][n - 1];
    double[] down = b[2][n];
    int part = line.length / 2;
    for (int k = 1; k < operator.nz; k++) {
      int re = 2 * k;
      int im = re + 1;
      double inRe = west[re] - east[re] + south[re] - north[re] + down[re - 2] - down[re];
      double inIm = west[im] - east[im] + south[im] - north[im] + down[im - 2] - down[im];
      line[k * LANES + lane] = (float) (scale * inIm);
      line[part + k * LANES + lane] = (float) (-scale * inRe);
    }
  }

  /** Sets plane i of the voltages to a + Gφ. */
  void widen(int i, StripField from, EdgeField to) {
    StripLayout strips = from.strips;
    from.share(StripLayout.NODES, i, strips.lines() - 1);
    for (int p = 0; p < strips.lines(); p++) {
      float[] phi = from.line(StripLayout.NODES, i, p);
      for (int kind = 0; kind < 3 && Level.isFree(kind, i); kind++) {
        float[] start = kind == 1 ? from.line(StripLayout.NODES, i, p - 1) : phi;
        float[] end = kind == 0 ? from.line(StripLayout.NODES, i + 1, p) : phi;
        for (int lane = 0; lane < LANES; lane++) {
          int j = strips.index(kind, p, lane);
          if (operator.isFree(kind, i, j)) {
            widen(
                from.line(kind, i, p),
                start,
                end,
                kind == 2 ? LANES : 0,
                lane,
                to.columns[kind][i * operator.stride[0] + j]);
          }
        }
      }
    }
  }

  /** The potential at an edge's end lies {@code down} entries after that at its start. */
  private void widen(float[] a, float[] start, float[] end, int down, int lane, double[] column) {
    double scale = norm / SCALED;
    int part = a.length / 2;
    for (int k = 0; k < operator.nz; k++) {
      int re = k * LANES + lane;
      int im = part + re;
      column[2 * k] = scale * ((double) end[re + down] - start[re] + a[re]);
      column[2 * k + 1] = scale * ((double) end[im + down] - start[im] + a[im]);
    }
  }
}
