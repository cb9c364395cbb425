package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import org.ohmbeam.solver.layered.internal.Gauss;

/**
 * The quadrature rule for the integral over one horizontal wavenumber k, which gives the
 * interaction of cells that are n cells apart along that axis.
 *
 * <p>Let a = kh/2 for cells of width h. At whole cell offsets, the wavenumbers a0 + πm all have the
 * same phase as a0, and are called its aliases. So the integral folds onto a0 from 0 to π/2, where
 * Gauss nodes are used. The five aliases m = -2 to 2 are summed directly, and the two infinite
 * tails by Gauss points in 1/m.
 */
final class AxisRule {
  final int nodes;
  final int offsets;

  /** The wavenumber k in 1/m, indexed by alias and node. */
  final double[][] wavenumber;

  /**
   * The product of the Fourier transforms of the test term and the source term, times the alias's
   * weight. It is indexed by the sum of their two degrees, by alias and by node.
   */
  private final double[][][] shape;

  /**
   * The node's weight times cos(2 a0 n) for even integrands, and times sin(2 a0 n) for odd ones. It
   * is indexed by that parity, by offset and by node.
   */
  final double[][][] wave;

  /**
   * Builds the rule for cells of h metres, and for so many cell offsets from {@code least} upwards.
   */
  AxisRule(double h, int least, int offsets, int tailPoints) {
    this.offsets = offsets;
    int farthest = Math.max(Math.abs(least), Math.abs(least + offsets - 1));
    Gauss rule = Gauss.of((int) Math.ceil(0.8 * farthest) + 12);
    Gauss tail = Gauss.of(tailPoints);
    nodes = rule.size();
    int aliases = 5 + 2 * tailPoints;
    wavenumber = new double[aliases][nodes];
    shape = new double[3][aliases][nodes];
    wave = new double[2][offsets][nodes];
    for (int q = 0; q < nodes; q++) {
      double a0 = Math.PI / 2 * rule.nodes()[q];
      for (int m = -2; m <= 2; m++) {
        alias(m + 2, q, h, a0, m, 1);
      }
      for (int t = 0; t < tailPoints; t++) {
        double xi = tail.nodes()[t];
        double weight = 2.5 * tail.weights()[t] / (xi * xi);
        alias(5 + 2 * t, q, h, a0, 2.5 / xi, weight);
        alias(6 + 2 * t, q, h, a0, -2.5 / xi, weight);
      }
      for (int n = 0; n < offsets; n++) {
        wave[0][n][q] = rule.weights()[q] * Math.cos(2 * a0 * (least + n));
        wave[1][n][q] = rule.weights()[q] * Math.sin(2 * a0 * (least + n));
      }
    }
  }

  /** The product of the terms' transforms times k to a power, indexed by alias and node. */
  double[][] factors(int degree, int power) {
    double[][] factors = new double[wavenumber.length][nodes];
    for (int alias = 0; alias < factors.length; alias++) {
      for (int q = 0; q < nodes; q++) {
        double k = wavenumber[alias][q];
        factors[alias][q] = shape[degree][alias][q] * (power == 0 ? 1 : power == 1 ? k : k * k);
      }
    }
    return factors;
  }

  double highestWavenumber() {
    return Arrays.stream(wavenumber).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
  }

  private void alias(int alias, int q, double h, double a0, double m, double weight) {
    double a = a0 + Math.PI * m;
    double constant = Math.sin(a0) / a;
    double ramp = Math.sqrt(3) * (constant - Math.cos(a0)) / a;
    wavenumber[alias][q] = 2 * a / h;
    shape[0][alias][q] = weight * constant * constant;
    shape[1][alias][q] = weight * constant * ramp;
    shape[2][alias][q] = weight * ramp * ramp;
  }
}
