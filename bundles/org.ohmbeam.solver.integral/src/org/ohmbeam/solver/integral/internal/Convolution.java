package org.ohmbeam.solver.integral.internal;

import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.solver.layered.internal.Background;

/**
 * Multiplies by the part of the operator C (see {@link Equation}) that couples two blocks of cells,
 * in both directions. C depends only on the horizontal offset between two cells, so the product is
 * a 2D convolution, which is done by FFT.
 */
final class Convolution {
  private final CellBlock a;
  private final CellBlock b;
  private final Fourier fourier;

  /**
   * The Fourier transforms of C, indexed by the term of block a and the term of block b. When the
   * blocks are the same, an element and its transpose share their arrays.
   */
  private final double[][][][] kernel;

  Convolution(
      Background background, CellLattice lattice, CellBlock a, CellBlock b, Progress progress) {
    this.a = a;
    this.b = b;
    fourier = new Fourier(a.nx() + b.nx() - 1, a.ny() + b.ny() - 1);
    kernel = new double[a.terms().size()][b.terms().size()][][];
    var interaction = new Interaction(background, lattice, a, b);
    // A level stands for one sheet and one degree in Z.
    int levels = 2 * b.sheets().size();
    Parallel.forEach(
        2 * a.sheets().size() * levels,
        progress,
        "Building the kernel",
        pair -> {
          int test = pair / levels;
          int source = pair % levels;
          if (a != b || test <= source) {
            interaction.compute(test / 2, test % 2, source / 2, source % 2, this::store);
          }
        });
  }

  /** Adds C x to y, from block b to block a, and also from a to b by the symmetry C = Cᵀ. */
  void apply(double[] x, double[] y) {
    convolve(x, y, false);
    if (a != b) {
      convolve(x, y, true);
    }
  }

  private void store(int m, int n, double[] byOffset) {
    if (a == b && isMirrored(m, n)) {
      return;
    }
    int nx = a.nx() + b.nx() - 1;
    double scale = 1.0 / (fourier.width * fourier.height);
    double[] wrapped = new double[2 * fourier.width * fourier.height];
    for (int k = 0; k < byOffset.length / 2; k++) {
      int i = Math.floorMod(k % nx - b.nx() + 1, fourier.width);
      int j = Math.floorMod(k / nx - b.ny() + 1, fourier.height);
      wrapped[2 * (j * fourier.width + i)] = scale * byOffset[2 * k];
      wrapped[2 * (j * fourier.width + i) + 1] = scale * byOffset[2 * k + 1];
    }
    kernel[m][n] = fourier.spectrum(wrapped, 0, fourier.width, fourier.height, -1);
    if (a == b) {
      kernel[n][m] = kernel[m][n];
    }
  }

  /** Whether, within one block, this element borrows the arrays of its transpose. */
  private boolean isMirrored(int m, int n) {
    Term p = a.terms().get(m);
    Term q = a.terms().get(n);
    int order = 2 * (p.sheet() - q.sheet()) + p.pz() - q.pz();
    return order > 0 || order == 0 && m > n;
  }

  private void convolve(double[] x, double[] y, boolean transposed) {
    CellBlock from = transposed ? a : b;
    CellBlock to = transposed ? b : a;
    int sign = transposed ? 1 : -1;
    List<double[][]> spectra =
        Parallel.map(
            from.terms().size(),
            Progress.NONE,
            "",
            n -> fourier.spectrum(x, from.start(n), from.nx(), from.ny(), sign));
    Parallel.forEach(
        to.terms().size(),
        Progress.NONE,
        "",
        m -> {
          int size = fourier.width * fourier.height;
          double[][] sum = {new double[size], new double[size]};
          for (int n = 0; n < spectra.size(); n++) {
            // The transposed element is the same as the element at -k, which differs only by the
            // product of the terms' parities.
            int parity =
                a == b && isMirrored(m, n)
                    ? a.terms().get(m).parity() * a.terms().get(n).parity()
                    : 1;
            multiplyAdd(sum, parity, transposed ? kernel[n][m] : kernel[m][n], spectra.get(n));
          }
          fourier.addBack(sum, y, to.start(m), to.nx(), to.ny(), -sign);
        });
  }

  private static void multiplyAdd(double[][] sum, double sign, double[][] c, double[][] x) {
    // Two short loops, because the compiler vectorises only small loop bodies.
    addProducts(sum[0], sign, c[0], x[0], -sign, c[1], x[1]);
    addProducts(sum[1], sign, c[0], x[1], sign, c[1], x[0]);
  }

  private static void addProducts(
      double[] sum, double s, double[] c, double[] x, double t, double[] d, double[] y) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += s * c[k] * x[k] + t * d[k] * y[k];
    }
  }
}
