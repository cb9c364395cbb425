package org.ohmbeam.interferometry.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;

/**
 * Scalar waves in a plane, among isotropic point scatterers (Foldy 1945; Groenenboom and Snieder
 * 1995).
 */
record Scatterers(List<Vec3> places, Complex strength) {
  private static final double EULER = 0.5772156649015329;

  /**
   * Above this kr the asymptotic series is more accurate than the power series. Both are good to
   * 1e-10.
   */
  private static final double LARGE = 12;

  /**
   * Makes scatterers whose amplitude t has this imaginary part. The real part follows from the
   * conservation of energy, Im t = −|t|²/4.
   */
  static Scatterers of(List<Vec3> places, double imaginary) {
    return new Scatterers(places, new Complex(Math.sqrt(-imaginary * (4 + imaginary)), imaginary));
  }

  /** The Green's function of the plane, G = −(i/4) H₀⁽²⁾(x), where x = kr. */
  static Complex green(double x) {
    Complex sum = Complex.ONE;
    if (x > LARGE) {
      Complex term = Complex.ONE;
      for (int m = 1; m < 2 * LARGE && term.abs2() > 1e-24; m++) {
        term = term.times(new Complex(0, (2 * m - 1.0) * (2 * m - 1) / (8 * m * x)));
        sum = sum.plus(term);
      }
      return Complex.polar(1 / Math.sqrt(8 * Math.PI * x), -x - Math.PI / 4).times(sum);
    }
    double bessel = 1;
    double rest = 0;
    double term = 1;
    double harmonic = 0;
    for (int m = 1; Math.abs(term) > 1e-17; m++) {
      term *= -x * x / (4.0 * m * m);
      harmonic += 1.0 / m;
      bessel += term;
      rest -= term * harmonic;
    }
    return new Complex(-((Math.log(x / 2) + EULER) * bessel + rest) / (2 * Math.PI), -bessel / 4);
  }

  /**
   * For a unit source at each of these points, the function that gives its field at any position,
   * with all multiple scattering.
   */
  List<Function<Vec3, Complex>> fields(double wavenumber, List<Vec3> sources) {
    int count = places.size();
    var lit = new ZMatrixRMaj(count, sources.size());
    if (count > 0) {
      ZMatrixRMaj system = CommonOps_ZDRM.identity(count);
      var direct = new ZMatrixRMaj(count, sources.size());
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
          Complex value =
              green(wavenumber * places.get(i).minus(places.get(j)).norm())
                  .times(strength)
                  .negate();
          system.set(i, j, value.re(), value.im());
          system.set(j, i, value.re(), value.im());
        }
        for (int s = 0; s < sources.size(); s++) {
          Complex value = green(wavenumber * places.get(i).minus(sources.get(s)).norm());
          direct.set(i, s, value.re(), value.im());
        }
      }
      CommonOps_ZDRM.solve(system, direct, lit);
    }
    return IntStream.range(0, sources.size())
        .<Function<Vec3, Complex>>mapToObj(
            s ->
                at -> {
                  Complex sum = green(wavenumber * at.minus(sources.get(s)).norm());
                  for (int j = 0; j < count; j++) {
                    sum =
                        sum.plus(
                            green(wavenumber * at.minus(places.get(j)).norm())
                                .times(strength)
                                .times(MatrixDeconvolution.get(lit, j, s)));
                  }
                  return sum;
                })
        .toList();
  }
}
