package org.ohmbeam.aperture.internal;

import java.util.function.IntFunction;
import org.ohmbeam.core.Complex;

/**
 * One weighted sum of shots, S = Σ w F, with the statistics that every aperture method shares.
 *
 * @param noise the standard deviation of S - Sb from independent noise: sqrt(Σ |w|² σ²)
 * @param bias the change of Sb for one standard deviation of the background's error
 * @param incoherent Σ |w Fb|, what the background would sum to without cancellation
 * @param gain Σ |w|, by which the sums are divided to be per unit moment
 * @param effectiveShots (Σ |w|²)² / Σ |w|⁴
 */
record Stack(
    Complex sum,
    Complex background,
    double noise,
    double bias,
    double incoherent,
    double gain,
    double effectiveShots) {
  private static final Stack EMPTY =
      new Stack(Complex.NAN, Complex.NAN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);

  /** Sums the gather's shots from index {@code from} up to, but without, {@code to}. */
  static Stack of(Gather gather, int from, int to, IntFunction<Complex> weights) {
    if (from >= to) {
      return EMPTY;
    }
    Complex sum = Complex.ZERO;
    Complex background = Complex.ZERO;
    Complex bias = Complex.ZERO;
    double slack = 0;
    double variance = 0;
    double incoherent = 0;
    double gain = 0;
    double power = 0;
    double fourth = 0;
    for (int k = from; k < to; k++) {
      Complex w = weights.apply(k);
      double size = w.abs();
      sum = sum.plus(w.times(gather.observed(k)));
      background = background.plus(w.times(gather.background(k)));
      bias = bias.plus(w.times(gather.bias(k)));
      slack += size * gather.slack(k);
      variance += size * size * gather.variance(k);
      incoherent += size * gather.background(k).abs();
      gain += size;
      power += size * size;
      fourth += size * size * size * size;
    }
    return new Stack(
        sum,
        background,
        Math.sqrt(variance),
        bias.abs() + slack,
        incoherent,
        gain,
        power * power / fourth);
  }

  /** |S| / |Sb|. */
  double ratio() {
    return sum.abs() / background.abs();
  }

  /** |S - Sb|. */
  double anomaly() {
    return sum.minus(background).abs();
  }

  /** The standard deviation of S - Sb when there is no target. */
  double spread() {
    return Math.hypot(noise, bias);
  }

  /** The anomaly in standard deviations. For noise alone, P(z > t) = exp(-t²). */
  double z() {
    return anomaly() == 0 ? 0 : anomaly() / spread();
  }

  /** |Sb| / Σ |w Fb|, from 0 to 1: what is left of the background. A ratio grows as 1/kappa. */
  double kappa() {
    return Math.min(1, background.abs() / incoherent);
  }
}
