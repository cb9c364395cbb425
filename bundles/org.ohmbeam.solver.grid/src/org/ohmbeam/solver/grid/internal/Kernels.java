package org.ohmbeam.solver.grid.internal;

/**
 * The arithmetic on one line of a {@link Field}. {@link PlainKernels} does it for one source, and
 * {@link VectorKernels} for one in each vector lane, in the same order and so to the same bit.
 */
interface Kernels {
  Kernels PLAIN = new PlainKernels();

  /** With the most lanes that this Java offers. */
  static Kernels widest() {
    return VectorModule.isPresent() && VectorKernels.isWorthwhile() ? new VectorKernels() : PLAIN;
  }

  int lanes();

  /** r = b - A u on line n, whose edges lie along axis a in cell p, at node q of the other axis. */
  void horizontal(Operator operator, int a, int p, int q, int n, Field u, double[] b, double[] r);

  /** r = b - A u on the vertical edges at node (i, j). */
  void vertical(Operator operator, int i, int j, Field u, double[] b, double[] r);

  /** Adds to a horizontal line the solution of its tridiagonal system for r, which is spoiled. */
  void solveEdges(Operator operator, double side, float[] pivots, double[] r, double[] u);

  /** The same for a vertical line, whose edges share no face and so stand alone. */
  void solveVertical(Operator operator, int i, int j, int n, double[] r, double[] w);

  /** r = Gᵀ(b - A u)/i. The curl drops out, and with it a round-off that would swamp the air. */
  void divergence(Operator operator, int n, Field u, Field b, double[] r);

  /** Solves for a column's potentials, and adds their gradient to u. */
  void solveNodes(Operator operator, int n, float[] pivots, double[] r, Field u);

  /** to = factors × x + y, with one complex factor for each lane. */
  void combine(double[] factors, double[] x, double[] y, double[] to);

  /** sums += Σ conj(x) y, in each lane. */
  void dot(double[] x, double[] y, double[] sums);

  /** fine += P coarse, along z. */
  void prolong(Transfer.Shares z, int nz, double[] coarse, double[] fine);

  /** coarse += Pᵀ fine, along z. */
  void restrict(Transfer.Shares z, int nz, double[] fine, double[] coarse);
}
