package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.timedomain.internal.SineTransform;

/**
 * Retrieves the diffusive response G between two receivers A and B by correlation (Fan 2010, eq.
 * 2.4): G − G* = −2iω Σ G(A, s) G*(B, s) ΔV. Unlike for waves, the sources s must fill a whole
 * segment or cube, in which each stands for the length or volume ΔV.
 *
 * @param dimensions 1 or 3
 * @param diffusivity in m²/s
 * @param distance the distance between the receivers, in metres
 * @param width the side of the segment or the cube, in metres
 * @param side the number of sources along each side
 */
record DiffusionCorrelation(
    int dimensions, double diffusivity, double distance, double width, int side) {
  double exact(double time) {
    return Math.exp(-distance * distance / (4 * diffusivity * time))
        / Math.pow(4 * Math.PI * diffusivity * time, dimensions / 2.0);
  }

  double peakTime() {
    return distance * distance / (2 * dimensions * diffusivity);
  }

  /**
   * The width, in metres, that the sources must fill for the response to be accurate up to a time
   * (eq. 2.24).
   */
  double neededWidth(double time) {
    return 4 * Math.sqrt(diffusivity * time) + distance;
  }

  /**
   * The number of sources per metre that makes the response accurate from half the time of its peak
   * onwards (eq. 2.27).
   */
  double neededDensity() {
    return 2 * Math.sqrt(Math.PI / (4 * peakTime() * diffusivity));
  }

  Complex green(double omega, double r) {
    Complex gamma = new Complex(0, omega / diffusivity).sqrt();
    Complex decay = gamma.times(-r).exp();
    return dimensions == 1
        ? decay.over(gamma.times(2 * diffusivity))
        : decay.times(1 / (4 * Math.PI * diffusivity * r));
  }

  /** The estimate of Im G from the correlations, at an angular frequency. */
  double imaginary(double omega) {
    IntToDoubleFunction centre = n -> width * ((n % side + 0.5) / side - 0.5);
    double sum = 0;
    for (int n = 0; n < Math.pow(side, dimensions); n++) {
      double x = centre.applyAsDouble(n);
      double off =
          dimensions == 1
              ? 0
              : Math.hypot(centre.applyAsDouble(n / side), centre.applyAsDouble(n / side / side));
      sum +=
          green(omega, Math.hypot(x + distance / 2, off))
              .times(green(omega, Math.hypot(x - distance / 2, off)).conjugate())
              .re();
    }
    return -omega * sum * Math.pow(width / side, dimensions);
  }

  /** The retrieved impulse response, g(t) = −(2/π) ∫ Im G sin ωt dω, at times in seconds. */
  double[] retrieved(double[] times, Progress progress) {
    SineTransform transform =
        SineTransform.logarithmic(Interval.of(Arrays.stream(times)).times(0.2), true);
    List<Double> spectrum =
        Parallel.map(
            transform.omegas().length,
            progress,
            "Correlating",
            n -> imaginary(transform.omegas()[n]));
    if (!spectrum.stream().allMatch(Double::isFinite)) {
      throw new InputException(
          "a source lies on a receiver, where the field is infinite; change the width or the count");
    }
    return Arrays.stream(times)
        .map(
            time -> {
              double[] weights = transform.weights().apply(time);
              return IntStream.range(0, weights.length)
                  .mapToDouble(n -> weights[n] * spectrum.get(n))
                  .sum();
            })
        .toArray();
  }
}
