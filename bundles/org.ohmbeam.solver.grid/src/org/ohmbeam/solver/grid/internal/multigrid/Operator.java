package org.ohmbeam.solver.grid.internal;

import java.util.stream.IntStream;
import org.ohmbeam.core.earth.Grid;

/**
 * A = CᵀWC + iM, the finite-integration form of curl curl E + iωμσE (Weiland 1977). It acts on the
 * voltages along the edges, so the curl C holds only ±1. W is a face's dual length over its area,
 * and M is ωμ times an edge's conductance. Tangential E is zero on the boundary.
 */
final class Operator {
  final Grid grid;
  final int nz;

  /** From a line to its neighbour along x and along y. */
  final int[] stride;

  /** By axis: 1 over the width of each cell, and the dual width at each node. */
  final double[][] over = new double[3][];

  final double[][] dual = new double[3][];

  /** M, by component, line and depth. */
  final double[][][] mass;

  /** The mass is zero until it is filled in. */
  Operator(Grid grid) {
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

  /** Whether the line of this component at node (i, j) is off the boundary. */
  boolean isFree(int axis, int i, int j) {
    return (i > 0 || axis == 0) && (j > 0 || axis == 1) && i < over[0].length && j < over[1].length;
  }

  /** out = -A u. */
  void applyNegated(Field u, Field out, Slabs slabs) {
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

  /** r = b - A u on one free line. The entries of r that belong to no free edge are left alone. */
  void residual(int axis, int i, int j, Field u, double[] b, double[] r) {
    if (axis == 2) {
      u.kernels.vertical(this, i, j, u, b, r);
    } else {
      u.kernels.horizontal(
          this, axis, axis == 0 ? i : j, axis == 0 ? j : i, i * stride[0] + j, u, b, r);
    }
  }
}
