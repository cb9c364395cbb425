package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.stream.IntStream;
import org.ohmbeam.core.earth.Grid;

/**
 * The matrix A = CᵀWC + iM, which is the finite-integration form of curl curl E + iωμσE (Weiland
 * 1977). The system A u = b has the right-hand side -iωμ times the source current through each
 * edge's dual face.
 *
 * <p>The unknowns u are the voltages along the edges, so the curl C holds only ±1. W is diagonal
 * and holds each face's dual length over its area. The mass M is diagonal too, and holds ωμ times
 * each edge's conductance. Both are in 1/m. A dual length is the distance between the centres of
 * neighbouring cells. Tangential E is zero on the boundary.
 */
public final class Operator {
  public final Grid grid;
  public final int nz;

  /** The difference in index from a line of edges to its neighbour along x and along y. */
  public final int[] stride;

  /** The inverse width of each cell, in 1/m, by axis. */
  public final double[][] over = new double[3][];

  /** The dual width at each node, in metres, by axis. */
  public final double[][] dual = new double[3][];

  /** The mass M in 1/m, indexed by component, line and depth. */
  public final double[][][] mass;

  /** Creates an operator whose mass is zero, for the caller to fill in. */
  public Operator(Grid grid) {
    this.grid = grid;
    nz = grid.cells(2);
    stride = new int[] {grid.cells(1) + 1, 1};
    for (int a = 0; a < 3; a++) {
      int axis = a;
      int n = grid.cells(axis);
      over[a] = IntStream.range(0, n).mapToDouble(c -> 1 / grid.width(axis, c)).toArray();
      dual[a] =
          IntStream.rangeClosed(0, n)
              .mapToDouble(
                  c ->
                      (grid.node(axis, Math.min(n, c + 1)) - grid.node(axis, Math.max(0, c - 1)))
                          / 2)
              .toArray();
    }
    mass = new double[3][(grid.cells(0) + 1) * stride[0]][nz + 1];
  }

  /**
   * Whether the column of this kind at node (i, j) holds unknowns, which it does unless it lies on
   * the boundary.
   */
  public boolean isFree(int kind, int i, int j) {
    return (i > 0 || kind == 0) && (j > 0 || kind == 1) && i < over[0].length && j < over[1].length;
  }

  /** Subtracts A u from a right-hand side, which leaves the residual. */
  public void subtract(EdgeField u, EdgeField from, Slabs slabs) {
    from.forColumns(
        slabs,
        (axis, n) -> {
          int i = n / stride[0];
          int j = n % stride[0];
          if (axis == 2 && isFree(axis, i, j)) {
            vertical(i, j, u.columns, from.columns[axis][n]);
          } else if (isFree(axis, i, j)) {
            horizontal(
                axis, axis == 0 ? i : j, axis == 0 ? j : i, n, u.columns, from.columns[axis][n]);
          }
        });
  }

  /**
   * The edges of column n point along axis a, and lie in cell p of that axis and at node q of the
   * other.
   */
  private void horizontal(int a, int p, int q, int n, double[][][] field, double[] out) {
    int along = stride[a];
    int across = stride[1 - a];
    double[] u = field[a][n];
    double[] ahead = field[a][n + across];
    double[] behind = field[a][n - across];
    double[] v00 = field[1 - a][n];
    double[] v10 = field[1 - a][n + along];
    double[] v0m = field[1 - a][n - across];
    double[] v1m = field[1 - a][n + along - across];
    double[] w0 = field[2][n];
    double[] w1 = field[2][n + along];
    double[] m = mass[a][n];
    double[] dz = dual[2];
    double[] overZ = over[2];
    double front = over[a][p] * over[1 - a][q];
    double back = over[a][p] * over[1 - a][q - 1];
    double side = over[a][p] * dual[1 - a][q];
    double aboveRe = (u[2] - u[0] - w1[0] + w0[0]) * overZ[0];
    double aboveIm = (u[3] - u[1] - w1[1] + w0[1]) * overZ[0];
    for (int k = 1; k < nz; k++) {
      int re = 2 * k;
      int im = re + 1;
      double ur = u[re];
      double ui = u[im];
      double belowRe = (u[re + 2] - ur - w1[re] + w0[re]) * overZ[k];
      double belowIm = (u[im + 2] - ui - w1[im] + w0[im]) * overZ[k];
      double levelRe =
          front * (ur - ahead[re] + v10[re] - v00[re])
              - back * (behind[re] - ur + v1m[re] - v0m[re]);
      double levelIm =
          front * (ui - ahead[im] + v10[im] - v00[im])
              - back * (behind[im] - ui + v1m[im] - v0m[im]);
      out[re] -= dz[k] * levelRe - side * (belowRe - aboveRe) - m[k] * ui;
      out[im] -= dz[k] * levelIm - side * (belowIm - aboveIm) + m[k] * ur;
      aboveRe = belowRe;
      aboveIm = belowIm;
    }
  }

  private void vertical(int i, int j, double[][][] field, double[] out) {
    int n = i * stride[0] + j;
    double[] w = field[2][n];
    double[] east = field[2][n + stride[0]];
    double[] west = field[2][n - stride[0]];
    double[] north = field[2][n + 1];
    double[] south = field[2][n - 1];
    double[] ue = field[0][n];
    double[] uw = field[0][n - stride[0]];
    double[] vn = field[1][n];
    double[] vs = field[1][n - 1];
    double[] m = mass[2][n];
    double[] overZ = over[2];
    double ce = dual[1][j] * over[0][i];
    double cw = dual[1][j] * over[0][i - 1];
    double cn = dual[0][i] * over[1][j];
    double cs = dual[0][i] * over[1][j - 1];
    double sum = ce + cw + cn + cs;
    double aboveRe = 0;
    double aboveIm = 0;
    for (int k = 0; k < nz; k++) {
      int re = 2 * k;
      int im = re + 1;
      double belowRe = ce * ue[re + 2] - cw * uw[re + 2] + cn * vn[re + 2] - cs * vs[re + 2];
      double belowIm = ce * ue[im + 2] - cw * uw[im + 2] + cn * vn[im + 2] - cs * vs[im + 2];
      double wr = w[re];
      double wi = w[im];
      double aroundRe = sum * wr - ce * east[re] - cw * west[re] - cn * north[re] - cs * south[re];
      double aroundIm = sum * wi - ce * east[im] - cw * west[im] - cn * north[im] - cs * south[im];
      out[re] -= overZ[k] * (aroundRe + belowRe - aboveRe) - m[k] * wi;
      out[im] -= overZ[k] * (aroundIm + belowIm - aboveIm) + m[k] * wr;
      aboveRe = belowRe;
      aboveIm = belowIm;
    }
  }
}
