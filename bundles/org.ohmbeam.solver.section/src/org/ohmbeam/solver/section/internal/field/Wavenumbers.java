package org.ohmbeam.solver.section.internal.field;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * The wavenumbers along the strike at which the fields are solved, and the weights that turn those
 * solutions into a field in space.
 *
 * <p>They are k = k₀ sinh t, at even steps of t, so they are evenly spaced near zero and
 * logarithmically beyond. A field is smooth in t, and even or odd. It is interpolated by windowed
 * sinc functions, and the weights are the cosine or sine transforms of those.
 */
final class Wavenumbers {
  /**
   * A source point and a receiver lie this far apart along the strike and in the plane, in metres.
   */
  record Separation(double strike, double plane) {
    double distance() {
      return Math.hypot(strike, plane);
    }
  }

  /** A field has decayed by k r = 13, where r is the distance in the plane. */
  private static final double DECAYED = 13;

  /**
   * Far along the strike the field's spectrum decays too slowly, and is tapered off around this k
   * x. That smooths the field over much less than x, and so leaves it as it is.
   */
  private static final double TAPER = 38;

  private static final double TAPER_WIDTH = 7;

  /** Samples are taken to this k x, since those beyond the taper still shape the interpolation. */
  private static final double SAMPLED = 160;

  /** The step of t in the integrals. It resolves the cosine to the end of the taper. */
  private static final double FINE = 0.03;

  /** The standard deviation of the window, in steps. */
  private static final double WINDOW = 2.5;

  final double[] values;
  private final double first;
  private final double step;
  private final double rock;
  private final Map<List<Double>, double[]> known = new HashMap<>();

  /**
   * Chooses the wavenumbers for some pairs of stations.
   *
   * @param longest the longest offset, in metres
   * @param rock the wavenumber √(ωμσ) of the rock, in radians per metre
   */
  Wavenumbers(Collection<Separation> pairs, double longest, double rock, double fineness) {
    this.rock = rock;

    first = 0.25 / longest / (fineness * fineness);
    step =
        2
            * Math.PI
            / Math.sqrt(fineness)
            / pairs.stream().mapToDouble(this::bandwidth).max().orElseThrow();
    double last = pairs.stream().mapToDouble(this::highest).max().orElseThrow();
    values =
        IntStream.range(0, count(last))
            .mapToDouble(n -> first * Math.sinh((n + 0.5) * step))
            .toArray();
  }

  /**
   * The samples needed in 2π of t. In the plane of the source the transform is a plain integral,
   * and few will do. Away from it the field is a small difference of large parts, and needs more.
   */
  private double bandwidth(Separation pair) {
    if (!isTapered(pair)) {
      return 12 + highest(pair) * Math.abs(pair.strike);
    }
    double distance = pair.distance();
    double cancelled =
        3 * Math.log(distance / Math.max(pair.plane, distance / 30))
            + Math.min(6, (distance - pair.plane) * rock / Math.sqrt(2));
    return 18 + 2 * cancelled;
  }

  private static boolean isTapered(Separation pair) {
    return Math.abs(pair.strike) > 0.7 * pair.plane;
  }

  /** The highest wavenumber that counts for a pair. */
  private double highest(Separation pair) {
    return isTapered(pair)
        ? SAMPLED / Math.abs(pair.strike)
        : Math.sqrt(
            DECAYED / pair.plane * (DECAYED / pair.plane + Math.min(2 * rock, 30 / pair.plane)));
  }

  private int count(double highest) {
    double ratio = highest / first;
    return (int) Math.ceil(Math.log(ratio + Math.sqrt(ratio * ratio + 1)) / step);
  }

  /** The weights w with Σ w F(k) = (1/π) ∫ F cos(kx) dk, or with sin(kx) if F is odd. */
  double[] weights(Separation pair, boolean odd) {
    int count = Math.min(values.length, count(highest(pair)));
    return known.computeIfAbsent(
        List.of(pair.strike, (double) count, odd ? 1.0 : 0.0, isTapered(pair) ? 1.0 : 0.0),
        key -> transform(pair.strike, count, odd, isTapered(pair)));
  }

  private double[] transform(double x, int count, boolean odd, boolean tapered) {
    double[] weights = new double[values.length];
    if (!tapered) {
      // The cosine is so slow that the samples follow it, and the trapezoidal rule serves.
      for (int n = 0; n < count; n++) {
        double k = values[n];
        weights[n] =
            step * Math.hypot(k, first) * (odd ? Math.sin(k * x) : Math.cos(k * x)) / Math.PI;
      }
      return weights;
    }
    int parts = (int) Math.ceil(step / FINE);
    int reach = (int) (7 * WINDOW) * parts;
    double[] kernel =
        IntStream.range(0, reach)
            .mapToDouble(n -> sinc((n + (parts + 1) % 2 / 2.0) / parts))
            .toArray();
    for (int q = 0; q < count * parts + reach; q++) {
      double k = first * Math.sinh((q + 0.5) * step / parts);
      double excess = (k * Math.abs(x) - TAPER) / TAPER_WIDTH;
      if (excess > 7) {
        break;
      }
      double factor =
          step
              / parts
              * Math.hypot(k, first)
              / Math.PI
              * (odd ? Math.sin(k * x) : Math.cos(k * x))
              * Erf.erfc(excess / Math.sqrt(2))
              / 2;
      for (int n = 0; n < count; n++) {
        // Twice the distances, in fine steps, to the sample and to its mirror image at −k.
        int direct = Math.abs(2 * q + 1 - (2 * n + 1) * parts) / 2;
        int mirrored = (2 * q + 1 + (2 * n + 1) * parts) / 2;
        weights[n] +=
            factor
                * ((direct < reach ? kernel[direct] : 0)
                    + (mirrored < reach ? kernel[mirrored] * (odd ? -1 : 1) : 0));
      }
    }
    return weights;
  }

  private static double sinc(double steps) {
    return steps == 0
        ? 1
        : Math.sin(Math.PI * steps)
            / (Math.PI * steps)
            * Math.exp(-steps * steps / (2 * WINDOW * WINDOW));
  }
}
