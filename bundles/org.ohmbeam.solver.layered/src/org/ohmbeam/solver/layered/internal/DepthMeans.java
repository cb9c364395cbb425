package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;

/**
 * The means of a decaying wave exp(-γz) over the thickness t of a sheet, in closed form. With v =
 * γt, they all follow from the moments m_n = ∫ sⁿ exp(-vs) ds, for s from 0 to 1. A degree selects
 * the weight of the mean, as in {@link Span}.
 *
 * @param decay exp(-v), the amplitude that is left after the wave has crossed the sheet
 */
record DepthMeans(Complex decay, Complex m0, Complex m1, Complex m2, Complex m3) {
  private static final double ROOT3 = Math.sqrt(3);

  static DepthMeans of(Complex v) {
    Complex decay = v.negate().exp();
    if (v.abs2() < 0.25) {
      // For small v the upward recurrence m_n = (n m_(n-1) - exp(-v))/v loses its digits. So sum
      // the series for m3, and run the recurrence downwards.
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

  /**
   * The direct, downgoing wave from sources spread through the sheet, averaged over the same sheet.
   * The receivers are weighted with degree p and the sources with degree q.
   */
  Complex direct(int p, int q) {
    if (p != q) {
      return m1.minus(m2).times((p - q) * ROOT3);
    }
    return p == 0 ? m0.minus(m1) : m0.minus(m1.times(3)).plus(m3.times(2));
  }
}
