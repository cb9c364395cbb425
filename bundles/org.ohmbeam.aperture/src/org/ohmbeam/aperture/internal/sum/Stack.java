package org.ohmbeam.aperture.internal.sum;

import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.error.Errors;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;

/**
 * One weighted sum of shots, S = Σ w F, with the statistics that every aperture method shares.
 *
 * @param noise the standard deviation of S - Sb from independent noise: sqrt(Σ |w|² σ²)
 * @param bias the same from errors that the shots share
 * @param incoherent Σ |w Fb|, what the background would sum to without cancellation
 */
public record Stack(
    int[] rows,
    Values weights,
    Complex sum,
    Complex background,
    double noise,
    double bias,
    double incoherent) {
  /** Below this kappa, most of a ratio comes from cancelling the background. */
  public static final double CANCELLED = 0.3;

  public static Stack of(Comparison comparison, int[] rows, Values weights, Values observed) {
    if (rows.length == 0) {
      return new Stack(rows, weights, Complex.NAN, Complex.NAN, Double.NaN, Double.NaN, Double.NaN);
    }
    Errors errors = comparison.errors;
    double variance = 0;
    double slack = 0;
    double incoherent = 0;
    for (int k = 0; k < rows.length; k++) {
      double power = weights.abs2(k);
      variance += power * errors.variance[rows[k]];
      slack += Math.sqrt(power) * errors.slack[rows[k]];
      incoherent += Math.sqrt(power * comparison.background.abs2(rows[k]));
    }
    double shared = 0;
    for (Values mode : errors.modes) {
      shared += mode.sum(rows, weights).abs2();
    }
    return new Stack(
        rows,
        weights,
        observed.sum(rows, weights),
        comparison.background.sum(rows, weights),
        Math.sqrt(variance),
        Math.sqrt(shared) + slack,
        incoherent);
  }

  /** A sum over the rows of many gathers, whose errors those gathers may share. */
  public static Stack across(Comparison comparison, int[] rows, Values weights) {
    double[] variances = new double[2];
    comparison
        .errors
        .variances(rows, weights)
        .forEach((cause, variance) -> variances[cause.kind().isBias() ? 1 : 0] += variance);
    double incoherent =
        IntStream.range(0, rows.length)
            .mapToDouble(k -> Math.sqrt(weights.abs2(k) * comparison.background.abs2(rows[k])))
            .sum();
    return new Stack(
        rows,
        weights,
        comparison.observed.sum(rows, weights),
        comparison.background.sum(rows, weights),
        Math.sqrt(variances[0]),
        Math.sqrt(variances[1]),
        incoherent);
  }

  /** The same weights on other data. */
  public Stack on(Values data) {
    return new Stack(rows, weights, data.sum(rows, weights), background, noise, bias, incoherent);
  }

  /** |S| / |Sb|; NaN where symmetry leaves nothing of the background. */
  public double ratio() {
    return sum.abs() / level();
  }

  /** The normalised difference, ND = |S - Sb| / |Sb|. */
  public double difference() {
    return anomaly() / level();
  }

  /** |S - Sb|. */
  public double anomaly() {
    return sum.minus(background).abs();
  }

  /** The standard deviation of S - Sb when there is no target. */
  public double spread() {
    return Math.sqrt(noise * noise + bias * bias);
  }

  /** The anomaly in standard deviations. For noise alone, P(z > t) = exp(-t²). */
  public double z() {
    return anomaly() == 0 ? 0 : anomaly() / spread();
  }

  /** |Sb| / Σ |w Fb|, from 0 to 1: what is left of the background. A ratio grows as 1/kappa. */
  public double kappa() {
    return Math.min(1, background.abs() / incoherent);
  }

  /** Σ |w|, by which the sums are divided to be per unit moment. */
  public double gain() {
    return IntStream.range(0, rows.length).mapToDouble(k -> Math.sqrt(weights.abs2(k))).sum();
  }

  public double effectiveShots() {
    return weights.effectiveSize();
  }

  private double level() {
    return background.abs() > 1e-11 * incoherent ? background.abs() : Double.NaN;
  }
}
