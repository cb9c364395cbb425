package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.stream.IntStream;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.kernel.EdgeField;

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
   * Whether the line of this component at node (i, j) holds unknowns, which it does unless it lies
   * on the boundary.
   */
  boolean isFree(int axis, int i, int j) {
    return (i > 0 || axis == 0) && (j > 0 || axis == 1) && i < over[0].length && j < over[1].length;
  }

  /** Computes out = -A u, which is the residual for a right-hand side of zero. */
  public void applyNegated(EdgeField u, EdgeField out, Slabs slabs) {
    double[] zeros = u.newLine();
    slabs.forEach(
        over[0].length,
        false,
        i -> {
          for (int j = 0; j < over[1].length; j++) {
            for (int axis = 0; axis < 3; axis++) {
              if (isFree(axis, i, j)) {
                residual(axis, i, j, u, zeros, out.lines[axis][i * stride[0] + j]);
              }
            }
          }
        });
  }

  /**
   * Computes r = b - A u on one free line. The entries of r that belong to no free edge are left
   * alone.
   */
  void residual(int axis, int i, int j, EdgeField u, double[] b, double[] r) {
    if (axis == 2) {
      u.kernels.vertical(this, i, j, u, b, r);
    } else {
      u.kernels.horizontal(
          this, axis, axis == 0 ? i : j, axis == 0 ? j : i, i * stride[0] + j, u, b, r);
    }
  }
}
