package org.ohmbeam.timedomain.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;

/**
 * Turns the imaginary part of a spectrum into a signal: the impulse response -(2/π) ∫ Im E sin ωt
 * dω, or the switch-off response -(2/π) ∫ (Im E/ω) cos ωt dω.
 *
 * @param omegas the angular frequencies, in rad/s, at which the spectrum is needed
 * @param weights for a time in seconds, the weight of Im E at each of those frequencies
 */
public record SineTransform(double[] omegas, DoubleFunction<double[]> weights) {
  private static final int POINTS = 1024;
  private static final double SPACING = Math.log(10) / 40;
  private static final double MOST_LINEAR = 2e6;

  /**
   * The spectrum is tapered by exp(-(f/fc)⁴), where fc is this number divided by the first time.
   */
  private static final double ROLL_OFF = 6;

  /**
   * For a later time, fc is at most ten times that number divided by it. The errors of higher
   * frequencies would swamp a weak late signal.
   */
  private static final double LATE = 10;

  /**
   * The highest frequency in Hz that matters for these times. Above it the taper leaves nothing.
   */
  public static double highest(Interval times) {
    return 2.2 * ROLL_OFF / times.min();
  }

  /**
   * The transform on 25 decades of logarithmically spaced frequencies, computed as a convolution in
   * ln ωt (Talman 1978).
   */
  public static SineTransform logarithmic(Interval times, boolean impulse) {
    double top = Math.log(2 * Math.PI * highest(times)) + 60 * SPACING;
    double[] omegas =
        IntStream.range(0, POINTS)
            .mapToDouble(n -> Math.exp(top - (POINTS - 1 - n) * SPACING))
            .toArray();
    double step = 2 * Math.PI / (POINTS * SPACING);
    // Γ(s) sin(πs/2) and Γ(s) cos(πs/2) have the modulus √(π/2) on s = ½ + iη.
    Complex[] phases =
        IntStream.range(0, POINTS / 2)
            .mapToObj(
                m ->
                    Complex.polar(
                        1,
                        argGamma(m * step)
                            + (impulse ? 1 : -1) * Math.atan(Math.tanh(Math.PI * m * step / 2))))
            .toArray(Complex[]::new);
    return new SineTransform(
        omegas,
        time ->
            Arrays.stream(omegas)
                .map(
                    omega -> {
                      Complex turn = Complex.polar(1, -step * Math.log(omega * time));
                      Complex power = Complex.ONE;
                      double sum = -0.5;
                      for (Complex phase : phases) {
                        sum += power.times(phase).re();
                        power = power.times(turn);
                      }
                      return factor(omega, Math.max(times.min(), time / LATE), impulse)
                          * Math.sqrt(Math.PI / 2 * omega / time)
                          * 2
                          * sum
                          / POINTS;
                    })
                .toArray());
  }

  /**
   * The transform on evenly spaced frequencies, computed as a Fourier series whose period is 32
   * times the last time.
   */
  static SineTransform linear(Interval times, boolean impulse) {
    double step = 2 * Math.PI / (32 * times.max());
    double count = 2 * Math.PI * highest(times) / step;
    if (count > MOST_LINEAR) {
      throw new InputException(
          "the times span too many decades for the linear transform; use the logarithmic one");
    }
    double[] omegas = IntStream.range(0, (int) count).mapToDouble(k -> (k + 0.5) * step).toArray();
    return new SineTransform(
        omegas,
        time ->
            Arrays.stream(omegas)
                .map(
                    omega ->
                        factor(omega, Math.max(times.min(), time / LATE), impulse)
                            * step
                            * (impulse ? Math.sin(omega * time) : Math.cos(omega * time)))
                .toArray());
  }

  private static double factor(double omega, double sharpest, boolean impulse) {
    return -2
        / Math.PI
        * Math.exp(-Math.pow(omega * sharpest / (2 * Math.PI * ROLL_OFF), 4))
        / (impulse ? 1 : omega);
  }

  /**
   * Computes arg Γ(½ + iη) from Stirling's series at 20½ + iη and the recurrence Γ(z + 1) = z Γ(z).
   */
  private static double argGamma(double eta) {
    var z = new Complex(20.5, eta);
    Complex inverse = Complex.ONE.over(z);
    return 20 * z.arg()
        + eta * (Math.log(z.abs()) - 1)
        + inverse.im() / 12
        - inverse.times(inverse).times(inverse).im() / 360
        - IntStream.range(0, 20).mapToDouble(n -> Math.atan2(eta, n + 0.5)).sum();
  }
}
