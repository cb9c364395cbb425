package org.ohmbeam.solver.grid.internal.kernel;

import org.ohmbeam.solver.grid.internal.multigrid.Operator;

/**
 * Fills in the coefficients of one column of a {@link Level}, and factorises its tridiagonal
 * system. That is done in double precision, and only the result is rounded.
 */
record Factors(Operator operator, Level.Weights to, int i, int j, int lane) {
  private static final int LANES = StripLayout.LANES;

  static Level.Weights of(Operator operator, StripLayout strips, int kind, int i, int p) {
    int edges = kind == StripLayout.NODES ? 0 : 1;
    var line =
        new Level.Weights(
            new float[edges * 4 * LANES],
            new float[edges * strips.part()],
            new float[(1 + edges) * strips.part()]);
    for (int lane = 0; lane < LANES; lane++) {
      var column = new Factors(operator, line, i, strips.index(kind, p, lane), lane);
      if (operator.isFree(kind, i, column.j)) {
        switch (kind) {
          case 0 -> column.horizontal(0, i, column.j);
          case 1 -> column.horizontal(1, column.j, i);
          case 2 -> column.vertical();
          default -> column.nodes();
        }
      }
    }
    return line;
  }

  /** The edges point along axis a, and lie in cell p of that axis and at node q of the other. */
  private void horizontal(int a, int p, int q) {
    double[] overZ = operator.over[2];
    double[] mass = operator.mass[a][i * operator.stride[0] + j];
    double front = operator.over[a][p] * operator.over[1 - a][q];
    double back = operator.over[a][p] * operator.over[1 - a][q - 1];
    double side = operator.over[a][p] * operator.dual[1 - a][q];
    setFaces(front, back, side);
    double re = 0;
    double im = 0;
    for (int k = 1; k < operator.nz; k++) {
      double link = side * overZ[k - 1];
      double pivotRe =
          operator.dual[2][k] * (front + back) + link + side * overZ[k] - link * link * re;
      double pivotIm = mass[k] - link * link * im;
      double scale = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
      re = pivotRe * scale;
      im = -pivotIm * scale;
      setEdge(k, mass[k], re, im);
    }
  }

  private void vertical() {
    double[] mass = operator.mass[2][i * operator.stride[0] + j];
    double east = operator.dual[1][j] * operator.over[0][i];
    double west = operator.dual[1][j] * operator.over[0][i - 1];
    double north = operator.dual[0][i] * operator.over[1][j];
    double south = operator.dual[0][i] * operator.over[1][j - 1];
    setFaces(east, west, north, south);
    for (int k = 0; k < operator.nz; k++) {
      double real = (east + west + north + south) * operator.over[2][k];
      double scale = 1 / (real * real + mass[k] * mass[k]);
      setEdge(k, mass[k], real * scale, -mass[k] * scale);
    }
  }

  /**
   * With the gradient G, the matrix of the potentials is GᵀAG = iGᵀMG, which is i times a real
   * Laplacian.
   */
  private void nodes() {
    int n = i * operator.stride[0] + j;
    double[][][] m = operator.mass;
    double[] down = m[2][n];
    double inverse = 0;
    for (int k = 1; k < operator.nz; k++) {
      double level = m[0][n][k] + m[0][n - operator.stride[0]][k] + m[1][n][k] + m[1][n - 1][k];
      inverse = 1 / (level + down[k] + down[k - 1] * (1 - down[k - 1] * inverse));
      to.pivots()[k * LANES + lane] = (float) inverse;
    }
  }

  private void setFaces(double... weights) {
    for (int face = 0; face < weights.length; face++) {
      to.faces()[face * LANES + lane] = (float) weights[face];
    }
  }

  private void setEdge(int k, double mass, double pivotRe, double pivotIm) {
    to.mass()[k * LANES + lane] = (float) mass;
    to.pivots()[k * LANES + lane] = (float) pivotRe;
    to.pivots()[to.mass().length + k * LANES + lane] = (float) pivotIm;
  }
}
