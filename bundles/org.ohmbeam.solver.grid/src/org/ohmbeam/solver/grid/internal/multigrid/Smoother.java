package org.ohmbeam.solver.grid.internal.multigrid;

import org.ohmbeam.solver.grid.internal.kernel.EdgeField;

/**
 * Smooths the error on one multigrid level by Gauss-Seidel relaxation of vertical lines. At each
 * horizontal node it relaxes the lines of Ex, Ey and Ez. It then relaxes the gradients of
 * potentials on that line, because the curl of a gradient is zero and relaxing edges hardly reduces
 * such errors (Hiptmair 1998).
 *
 * <p>Together these cover the same unknowns as a line of cell blocks, but need only tridiagonal
 * systems in place of one with eleven bands. Each system is factorised once for all sources. Its
 * pivots are kept in single precision, which is enough for a smoother.
 */
final class Smoother {
  private final Operator operator;
  private final int nz;

  /**
   * The inverse pivots of the tridiagonal systems. They are complex for the lines of Ex and Ey, and
   * real for the potentials.
   */
  private final float[][][] edgePivots;

  private final float[][] nodePivots;

  Smoother(Operator operator, Slabs slabs) {
    this.operator = operator;
    nz = operator.nz;
    int lines = operator.mass[0].length;
    edgePivots = new float[2][lines][2 * nz];
    nodePivots = new float[lines][nz];
    slabs.forEach(
        operator.grid.cells(0),
        false,
        i -> {
          for (int j = 0; j < operator.grid.cells(1); j++) {
            int n = i * operator.stride[0] + j;
            if (operator.isFree(0, i, j)) {
              factoriseEdges(0, i, j, n);
            }
            if (operator.isFree(1, i, j)) {
              factoriseEdges(1, j, i, n);
            }
            if (operator.isFree(2, i, j)) {
              factoriseNodes(n);
            }
          }
        });
  }

  /** One Gauss-Seidel sweep on A u = b. */
  void sweep(EdgeField u, EdgeField b, boolean backwards, Slabs slabs) {
    int ny = operator.grid.cells(1);
    slabs.forEach(
        operator.grid.cells(0),
        backwards,
        i -> {
          double[] r = u.newLine();
          for (int step = 0; step < ny; step++) {
            int j = backwards ? ny - 1 - step : step;
            for (int turn = 0; turn < 4; turn++) {
              relax(backwards ? 3 - turn : turn, i, j, u, b, r);
            }
          }
        });
  }

  /**
   * Relaxes one line at node (i, j). Kinds 0 to 2 are the edges along x, y and z, and kind 3 is the
   * potentials.
   */
  private void relax(int kind, int i, int j, EdgeField u, EdgeField b, double[] r) {
    int n = i * operator.stride[0] + j;
    if (!operator.isFree(kind, i, j)) {
      return;
    }
    if (kind == 3) {
      u.kernels.divergence(operator, n, u, b, r);
      u.kernels.solveNodes(operator, n, nodePivots[n], r, u);
      return;
    }
    operator.residual(kind, i, j, u, b.lines[kind][n], r);
    if (kind == 2) {
      u.kernels.solveVertical(operator, i, j, n, r, u.lines[2][n]);
    } else {
      double side =
          kind == 0
              ? operator.over[0][i] * operator.dual[1][j]
              : operator.over[1][j] * operator.dual[0][i];
      u.kernels.solveEdges(operator, side, edgePivots[kind][n], r, u.lines[kind][n]);
    }
  }

  private void factoriseEdges(int a, int p, int q, int n) {
    double[] overZ = operator.over[2];
    double level = operator.over[a][p] * (operator.over[1 - a][q] + operator.over[1 - a][q - 1]);
    double side = operator.over[a][p] * operator.dual[1 - a][q];
    double re = 0;
    double im = 0;
    for (int k = 1; k < nz; k++) {
      double link = side * overZ[k - 1];
      double pivotRe = operator.dual[2][k] * level + link + side * overZ[k] - link * link * re;
      double pivotIm = operator.mass[a][n][k] - link * link * im;
      double scale = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
      re = pivotRe * scale;
      im = -pivotIm * scale;
      edgePivots[a][n][2 * k] = (float) re;
      edgePivots[a][n][2 * k + 1] = (float) im;
    }
  }

  /**
   * Factorises the system of a line of potentials. With the gradient G, its matrix is GᵀAG = iGᵀMG,
   * which is i times a real Laplacian.
   */
  private void factoriseNodes(int n) {
    double[][][] m = operator.mass;
    double[] down = m[2][n];
    double inverse = 0;
    for (int k = 1; k < nz; k++) {
      double level = m[0][n][k] + m[0][n - operator.stride[0]][k] + m[1][n][k] + m[1][n - 1][k];
      inverse = 1 / (level + down[k] + down[k - 1] * (1 - down[k - 1] * inverse));
      nodePivots[n][k] = (float) inverse;
    }
  }
}
