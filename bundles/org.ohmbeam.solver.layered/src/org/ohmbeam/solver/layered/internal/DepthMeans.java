package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;

/**
 * Means of a decaying wave over a sheet, with v = γ × thickness. They all derive from the moments
 * m_n = ∫ sⁿ exp(-vs) ds over 0 to 1.
 *
 * @param decay exp(-v), the wave after crossing the sheet
 */
record DepthMeans(Complex decay, Complex m0, Complex m1, Complex m2, Complex m3) {
  private static final double ROOT3 = Math.sqrt(3);

  static DepthMeans of(Complex v) {
    Complex decay = v.negate().exp();
    if (v.abs2() < 0.25) {
      // The recurrence cancels here; run it downwards from the series for m3 instead.
      Complex m3 = Complex.ZERO;
      Complex term = Complex.ONE;
      for (int j = 0; j < 15 && term.abs2() > 1e-34; j++) {
        m3 = m3.plus(term.times(1.0 / (j + 4)));
        term = term.times(v).times(-1.0 / (j + 1));
      }
      Complex m2 = m3.times(v).plus(decay).times(1.0 / 3);
      Complex m1 = m2.times(v).plus(decay).times(0.5);
      return new DepthMeans(decay, m1.times(v).plus(decay), m1, m2, m3);
    }
    Complex m0 = Complex.ONE.minus(decay).over(v);
    Complex m1 = m0.minus(decay).over(v);
    Complex m2 = m1.times(2).minus(decay).over(v);
    return new DepthMeans(decay, m0, m1, m2, m2.times(3).minus(decay).over(v));
  }

  /** The weighted mean of a wave that enters at the top with amplitude 1. */
  Complex entering(int degree) {
    return degree == 0 ? m0 : m1.times(2).minus(m0).times(ROOT3);
  }

  /** The double mean of the wave that goes straight down, for test degree p and source degree q. */
  Complex direct(int p, int q) {
    if (p != q) {
      return m1.minus(m2).times((p - q) * ROOT3);
    }
    return p == 0 ? m0.minus(m1) : m0.minus(m1.times(3)).plus(m3.times(2));
  }
}
