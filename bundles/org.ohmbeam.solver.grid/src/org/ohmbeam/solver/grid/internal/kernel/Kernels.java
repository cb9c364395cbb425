package org.ohmbeam.solver.grid.internal.kernel;

import org.ohmbeam.core.internal.run.VectorModule;
import org.ohmbeam.solver.grid.internal.multigrid.Operator;
import org.ohmbeam.solver.grid.internal.multigrid.Transfer;

/**
 * The inner loops of the multigrid solver, each of which works on one vertical line of an {@link
 * EdgeField}. {@link PlainKernels} handles one source, and {@link VectorKernels} one source in each
 * vector lane. Both do the same arithmetic in the same order, and so agree to the bit.
 *
 * <p>Below, A is the {@link Operator}, u the voltages along the edges, b the right-hand side and r
 * the residual. The index n = i × stride + j names the line at the horizontal node (i, j).
 */
public interface Kernels {
  Kernels PLAIN = new PlainKernels();

  /** The kernels with the most lanes that this Java and processor offer. */
  static Kernels widest() {
    return VectorModule.isPresent() && VectorKernels.isWorthwhile() ? new VectorKernels() : PLAIN;
  }

  /** The number of sources that are solved at once. */
  int lanes();

  /**
   * Computes r = b - A u on the horizontal edges of line n. They point along axis a, and lie in
   * cell p of that axis and at node q of the other horizontal axis.
   */
  void horizontal(
      Operator operator, int a, int p, int q, int n, EdgeField u, double[] b, double[] r);

  /** Computes r = b - A u on the vertical edges at node (i, j). */
  void vertical(Operator operator, int i, int j, EdgeField u, double[] b, double[] r);

  /**
   * Relaxes a line of horizontal edges: solves its tridiagonal system for the residual r, and adds
   * the correction to u. It overwrites r.
   *
   * @param side the horizontal dual width over the edge's length. Divided by a cell's thickness, it
   *     couples the edges above and below that cell.
   */
  void solveEdges(Operator operator, double side, float[] pivots, double[] r, double[] u);

  /**
   * Relaxes a line of vertical edges, and adds the correction to w. These edges share no face, so
   * each is solved on its own.
   */
  void solveVertical(Operator operator, int i, int j, int n, double[] r, double[] w);

  /**
   * Computes the divergence of the residual, r = Gᵀ(b - A u)/i, at the nodes of line n, where G is
   * the gradient. The curl term has no divergence and is left out, because its round-off would
   * swamp the tiny currents in the air.
   */
  void divergence(Operator operator, int n, EdgeField u, EdgeField b, double[] r);

  /**
   * Solves for the potentials at the nodes of line n that remove the divergence r, and adds their
   * gradient to u.
   */
  void solveNodes(Operator operator, int n, float[] pivots, double[] r, EdgeField u);

  /** Computes to = factors × x + y, with one complex factor for each lane. */
  void combine(double[] factors, double[] x, double[] y, double[] to);

  /** Adds Σ conj(x) y to the sums, in each lane. */
  void dot(double[] x, double[] y, double[] sums);

  /** Interpolates a coarse line along z, and adds it to a fine one: fine += P coarse. */
  void prolong(Transfer.Shares z, int nz, double[] coarse, double[] fine);

  /** Adds a fine line to a coarse one by the transpose of that interpolation: coarse += Pᵀ fine. */
  void restrict(Transfer.Shares z, int nz, double[] fine, double[] coarse);
}
