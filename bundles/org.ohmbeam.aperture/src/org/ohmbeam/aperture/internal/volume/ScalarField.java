package org.ohmbeam.aperture.internal.volume;

import java.util.List;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;

/**
 * The field S of weighted point sources in a uniform medium. At a distance d, each contributes its
 * weight times G = exp(-γ d)/(4π D d), which solves D ∇²G - iωG = -δ.
 *
 * @param gamma (1 + i) k for diffusion, or i k for a wave without loss, in 1/m
 * @param diffusivity D in m²/s
 */
record ScalarField(List<Vec3> sources, Values weights, Complex gamma, double diffusivity) {
  /** The wavenumber k = sqrt(ω/(2D)), in 1/m. */
  static double wavenumber(double frequency, double diffusivity) {
    return Math.sqrt(Math.PI * frequency / diffusivity);
  }

  /** The field at a point, or NaN if the point is on a source. */
  Complex at(Vec3 point) {
    Complex sum = Complex.ZERO;
    for (int j = 0; j < sources.size(); j++) {
      sum = sum.plus(term(j, point.minus(sources.get(j)).norm()));
    }
    return sum;
  }

  /** The vector Re(a ∇S). Each source's gradient is ∇G = -(γ + 1/d) G, along the ray from it. */
  Vec3 gradient(Vec3 point, Complex a) {
    var sum = new Vec3(0, 0, 0);
    for (int j = 0; j < sources.size(); j++) {
      Vec3 ray = point.minus(sources.get(j));
      double d = ray.norm();
      sum =
          sum.minus(
              ray.times(term(j, d).times(gamma.plus(new Complex(1 / d, 0))).times(a).re() / d));
    }
    return sum;
  }

  /**
   * The vector -Im(conj(S) ∇S), which points the way that the phase fronts move and does not vary
   * with time.
   */
  Vec3 propagation(Vec3 point) {
    return gradient(point, at(point).conjugate().times(new Complex(0, 1)));
  }

  /** What one source adds at a distance. */
  Complex term(int source, double distance) {
    return distance < 1e-6
        ? Complex.NAN
        : gamma
            .times(-distance)
            .exp()
            .times(weights.get(source))
            .times(1 / (4 * Math.PI * diffusivity * distance));
  }
}
