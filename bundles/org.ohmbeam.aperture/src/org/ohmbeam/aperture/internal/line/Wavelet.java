package org.ohmbeam.aperture.internal.line;

import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The spectrum exp(-(f - centre)²/width) of a source pulse, with f in Hz.
 *
 * @param width in Hz²
 */
public record Wavelet(double centre, double width) {
  public static final Parameter CENTRE =
      Parameter.number(
              "wavelet-centre", "Hz", 0, 1e7, "The centre of the pulse's Gaussian spectrum.")
          .orElse(0)
          .inGroup("Pulse");
  public static final Parameter WIDTH =
      Parameter.number(
              "wavelet-width",
              "Hz²",
              1e-12,
              1e14,
              "The spectrum is exp(-(f - centre)²/width); by default it dies out at the highest frequency.")
          .inGroup("Pulse");

  public static Wavelet of(Settings settings, double highest) {
    double centre = settings.number(CENTRE);
    return new Wavelet(
        centre, settings.number(WIDTH, Math.max(1e-12, Math.pow(highest - centre, 2) / 6)));
  }

  /**
   * What a unit spectrum at one frequency adds to the trace at a time, per Hz. The factor 2
   * accounts for the matching negative frequency.
   */
  Complex at(double frequency, double time) {
    return Complex.polar(
        2 * Math.exp(-Math.pow(frequency - centre, 2) / width), 2 * Math.PI * frequency * time);
  }

  /**
   * The weights that turn a spectrum at these rising frequencies into the trace at a time, in
   * seconds. Evenly spaced frequencies give the discrete Fourier sum. Otherwise the spectrum is
   * taken as linear between them. Below the lowest frequency it is taken as constant.
   */
  public Values quadrature(double[] frequencies, double time) {
    Values weights = Values.zeros(frequencies.length);
    double step = frequencies[1] - frequencies[0];
    boolean even =
        IntStream.range(1, frequencies.length)
            .allMatch(i -> Math.abs((frequencies[i] - frequencies[i - 1]) / step - 1) < 1e-3);
    for (int i = 0; i < frequencies.length; i++) {
      double low = i == 0 ? 0 : frequencies[i - 1];
      double span = frequencies[i] - low;
      if (even && i > 0) {
        weights.add(i - 1, at(low, time).times(span / 2));
        weights.add(i, at(frequencies[i], time).times(span / 2));
        continue;
      }
      int parts = 8 + (int) (32 * span * Math.abs(time));
      for (int p = 0; p < parts; p++) {
        double t = (p + 0.5) / parts;
        Complex share = at(low + t * span, time).times(span / parts);
        weights.add(i, share.times(t));
        weights.add(Math.max(0, i - 1), share.times(1 - t));
      }
    }
    return weights;
  }
}
