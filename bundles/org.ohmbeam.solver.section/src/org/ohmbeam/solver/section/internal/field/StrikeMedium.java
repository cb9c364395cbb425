package org.ohmbeam.solver.section.internal.field;

import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;

/**
 * Maxwell's equations in one medium, for fields that vary as exp(ikx) along the strike. The
 * unknowns are e = Ex / i and h = Hx, from which the other components follow. With ζ = iωμ and γ² =
 * k² + ζσ,
 *
 * <pre>
 * Ey = (k ∂e/∂y + ζ ∂h/∂z) / γh²      Hz / i = (σh ∂e/∂y − k ∂h/∂z) / γh²
 * Ez = (k ∂e/∂z − ζ ∂h/∂y) / γv²      Hy / i = (−σv ∂e/∂z − k ∂h/∂y) / γv²
 * </pre>
 *
 * <p>The factors i make the system symmetric, so reciprocity holds to rounding.
 *
 * @param horizontal σh in S/m
 * @param vertical σv in S/m
 * @param overH 1 / γh²
 * @param overV 1 / γv²
 */
record StrikeMedium(
    double k, Complex zeta, double horizontal, double vertical, Complex overH, Complex overV) {
  /** Air conducts at least this well, in S/m, which keeps its pivots far above rounding. */
  private static final double LEAST = 1e-10;

  /**
   * The factors of the {@link ElementIntegrals} in an element's matrix. Those named e join e with
   * e, and those named h join h with h. The last two join the e of a row with the h of a column.
   */
  record Factors(
      Complex eMass,
      Complex eYy,
      Complex eZz,
      Complex hMass,
      Complex hYy,
      Complex hZz,
      Complex yz,
      Complex zy) {
    Factors plus(Factors other) {
      return new Factors(
          eMass.plus(other.eMass),
          eYy.plus(other.eYy),
          eZz.plus(other.eZz),
          hMass.plus(other.hMass),
          hYy.plus(other.hYy),
          hZz.plus(other.hZz),
          yz.plus(other.yz),
          zy.plus(other.zy));
    }

    /**
     * Writes the matrix of an element of n shape functions. Unknown 2i is the e of function i, and
     * 2i + 1 its h. Real and imaginary parts come in turn, row by row.
     */
    void write(ElementIntegrals of, int n, double[] matrix) {
      for (int i = 0; i < n; i++) {
        int eRow = 8 * n * i;
        int hRow = eRow + 4 * n;
        for (int j = 0; j < n; j++) {
          double mass = of.mass()[i * n + j];
          double yy = of.yy()[i * n + j];
          double zz = of.zz()[i * n + j];
          double ahead = of.yz()[i * n + j];
          double back = of.yz()[j * n + i];
          matrix[eRow + 4 * j] = eMass.re() * mass + eYy.re() * yy + eZz.re() * zz;
          matrix[eRow + 4 * j + 1] = eMass.im() * mass + eYy.im() * yy + eZz.im() * zz;
          matrix[eRow + 4 * j + 2] = yz.re() * ahead + zy.re() * back;
          matrix[eRow + 4 * j + 3] = yz.im() * ahead + zy.im() * back;
          matrix[hRow + 4 * j] = yz.re() * back + zy.re() * ahead;
          matrix[hRow + 4 * j + 1] = yz.im() * back + zy.im() * ahead;
          matrix[hRow + 4 * j + 2] = hMass.re() * mass + hYy.re() * yy + hZz.re() * zz;
          matrix[hRow + 4 * j + 3] = hMass.im() * mass + hYy.im() * yy + hZz.im() * zz;
        }
      }
    }
  }

  static StrikeMedium of(Resistivity rho, double frequency, double k) {
    double omegaMu = 2 * Math.PI * frequency * Physics.MU0;
    double horizontal = Math.max(LEAST, 1 / rho.horizontal());
    double vertical = Math.max(LEAST, 1 / rho.vertical());
    return new StrikeMedium(
        k,
        new Complex(0, omegaMu),
        horizontal,
        vertical,
        Complex.ONE.over(new Complex(k * k, omegaMu * horizontal)),
        Complex.ONE.over(new Complex(k * k, omegaMu * vertical)));
  }

  /** The weak form of the x components of Ampère's and Faraday's laws. */
  Factors equations() {
    Complex minusZeta = zeta.negate();
    return new Factors(
        new Complex(horizontal, 0),
        overH.times(horizontal),
        overV.times(vertical),
        minusZeta,
        minusZeta.times(overV),
        minusZeta.times(overH),
        overH.times(-k),
        overV.times(k));
  }

  /** The derivative of the equations by ln ρh, which is −σh ∫ (e e′ + Ey Ey′). */
  Factors byHorizontal() {
    Complex scale = overH.times(overH).times(-horizontal);
    return new Factors(
        new Complex(-horizontal, 0),
        scale.times(k * k),
        Complex.ZERO,
        Complex.ZERO,
        Complex.ZERO,
        scale.times(zeta).times(zeta),
        scale.times(zeta).times(k),
        Complex.ZERO);
  }

  /** The derivative of the equations by ln ρv, which is −σv ∫ Ez Ez′. */
  Factors byVertical() {
    Complex scale = overV.times(overV).times(-vertical);
    return new Factors(
        Complex.ZERO,
        Complex.ZERO,
        scale.times(k * k),
        Complex.ZERO,
        scale.times(zeta).times(zeta),
        Complex.ZERO,
        Complex.ZERO,
        scale.times(zeta).times(-k));
  }

  /**
   * What a dipole measures, as the factors of e, ∂e/∂y, ∂e/∂z, h, ∂h/∂y and ∂h/∂z at its place. By
   * reciprocity they also say how it drives the fields as a source.
   */
  Complex[] reading(Dipole dipole) {
    Vec3 m = dipole.moment();
    var along = new Complex(m.x(), 0);
    return dipole.magnetic()
        ? new Complex[] {
          Complex.ZERO,
          overH.times(horizontal * m.z()),
          overV.times(-vertical * m.y()),
          along,
          overV.times(-k * m.y()),
          overH.times(-k * m.z())
        }
        : electric(along, new Complex(m.y(), 0), new Complex(m.z(), 0));
  }

  /** The derivative of {@link #reading} by ln ρv, or by ln ρh, of the medium around the dipole. */
  Complex[] readingBy(Dipole dipole, boolean byVertical) {
    Vec3 m = dipole.moment();
    return byVertical
        ? electric(
            Complex.ZERO,
            Complex.ZERO,
            overV
                .times(vertical)
                .times(dipole.magnetic() ? new Complex(k * m.y(), 0) : zeta.times(m.z())))
        : electric(
            Complex.ZERO,
            overH
                .times(horizontal)
                .times(dipole.magnetic() ? new Complex(-k * m.z(), 0) : zeta.times(m.y())),
            Complex.ZERO);
  }

  /** The reading x e + y Ey + z Ez. */
  private Complex[] electric(Complex x, Complex y, Complex z) {
    Complex alongY = y.times(overH);
    Complex alongZ = z.times(overV);
    return new Complex[] {
      x,
      alongY.times(k),
      alongZ.times(k),
      Complex.ZERO,
      alongZ.times(zeta).negate(),
      alongY.times(zeta)
    };
  }
}
