package org.ohmbeam.solver.layered.internal;

/**
 * The digital filter for Hankel transforms of orders n = 0, 1 and 2. It supplies the weights w in
 * g(r) = ∫ F(λ) Jn(λr) dλ ≈ (1/r) Σ F(λ_j) w(λ_j r), for a wavenumber λ in 1/m and an offset r in
 * metres.
 *
 * <p>In the variable t = ln(λr) the transform is a convolution with exp(t) Jn(exp t), whose Fourier
 * spectrum is a ratio of gamma functions. Cutting that spectrum off smoothly at the Nyquist
 * frequency of the λ grid gives w in closed form (after Johansen and Sørensen 1979).
 *
 * <p>This design has three advantages. One fixed grid of λ serves every r. For small λr the weights
 * become the trapezoid rule, so offsets down to zero need no special case. And powers of λ are
 * transformed exactly, so kernels that never decay need no special case either.
 */
public final class HankelFilter {
  /**
   * The wavenumbers are λ_j = exp(j STEP), in 1/m. At this step, aliasing in the transform of a
   * diffusive kernel is about 1e-14.
   */
  public static final double STEP = 0.07;

  /** The lowest and highest j: λ runs from 1e-11 to 5e8 per metre. */
  public static final int FIRST = -362;

  public static final int LAST = 286;

  /** Offsets lie on the grid r_m = exp(m STEP / SHIFTS) metres. */
  static final int SHIFTS = 4;

  /**
   * The weight for wavenumber j and offset m has the index i = SHIFTS j + m. Weights exist from
   * LOWEST to HIGHEST, which is λr from 1e-20 to 450.
   */
  static final int LOWEST = -2630;

  static final int HIGHEST = 349;

  /** The width of the cut-off. A wider one shortens the filter and lets more aliasing through. */
  private static final double ROLL_OFF = 5;

  /**
   * Below this index i, where λr is under 2, the cut-off has no effect and the weights are those of
   * the trapezoid rule.
   */
  private static final int PLAIN = 40;

  private static final double[][] WEIGHTS = design();

  private HankelFilter() {}

  public static double wavenumber(int j) {
    return Math.exp(j * STEP);
  }

  /** The weights of one order; element 0 belongs to i = LOWEST. */
  static double[] weights(int order) {
    return WEIGHTS[order];
  }

  private static double[][] design() {
    double[][] weights = new double[3][HIGHEST - LOWEST + 1];
    for (int i = LOWEST; i < PLAIN; i++) {
      double b = Math.exp(i * STEP / SHIFTS);
      for (int order = 0; order < 3; order++) {
        weights[order][i - LOWEST] = STEP * b * bessel(order, b);
      }
    }
    // w(t) = (STEP/π) ∫ window(k) cos(k t - θ(k)) dk, by the trapezoid rule from k = 0.
    double dk = 0.125;
    for (double k = 0; k < Math.PI / STEP + 6 * ROLL_OFF; k += dk) {
      addHarmonic(weights, k, (k == 0 ? 0.5 : 1) * window(k) * dk * STEP / Math.PI);
    }
    return weights;
  }

  private static void addHarmonic(double[][] weights, double k, double size) {
    double[] even = new double[3];
    double[] odd = new double[3];
    for (int order = 0; order < 3; order++) {
      double theta = k * Math.log(2) + 2 * argGamma((order + 1) / 2.0, k / 2);
      even[order] = size * Math.cos(theta);
      odd[order] = size * Math.sin(theta);
    }
    for (int i = PLAIN; i <= HIGHEST; i++) {
      double cos = Math.cos(k * i * STEP / SHIFTS);
      double sin = Math.sin(k * i * STEP / SHIFTS);
      for (int order = 0; order < 3; order++) {
        weights[order][i - LOWEST] += even[order] * cos + odd[order] * sin;
      }
    }
  }

  /**
   * The smooth cut-off, built from a row of Gaussians half a width apart. It equals 1 to round-off
   * until it falls to 0 around the Nyquist frequency.
   */
  private static double window(double k) {
    double spacing = ROLL_OFF / 2;
    int count = (int) (Math.PI / STEP / spacing);
    double sum = 0;
    for (int m = -count; m <= count; m++) {
      double u = (k - m * spacing) / ROLL_OFF;
      sum += Math.exp(-u * u);
    }
    return sum / (2 * Math.sqrt(Math.PI));
  }

  /** Im ln Γ(x + iy), by Stirling's series after raising x by the recurrence. */
  private static double argGamma(double x, double y) {
    double arg = 0;
    double raised = x;
    for (; raised * raised + y * y < 400; raised++) {
      arg -= Math.atan2(y, raised);
    }
    double modulus = Math.hypot(raised, y);
    double phase = Math.atan2(y, raised);
    arg += (raised - 0.5) * phase + y * (Math.log(modulus) - 1);
    double[] stirling = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188};
    for (int n = 0; n < stirling.length; n++) {
      arg -= stirling[n] * Math.sin((2 * n + 1) * phase) / Math.pow(modulus, 2 * n + 1);
    }
    return arg;
  }

  /** Jn(b) by its power series, which keeps full relative accuracy as b goes to zero. */
  private static double bessel(int order, double b) {
    double term = order == 0 ? 1 : order == 1 ? b / 2 : b * b / 8;
    double sum = term;
    for (int m = 1; Math.abs(term) > 1e-17 * Math.abs(sum); m++) {
      term *= -b * b / (4.0 * m * (m + order));
      sum += term;
    }
    return sum;
  }
}
