package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * The true response G(t) − G(−t) between two receivers, and the one that correlation retrieves.
 * Both are convolved with the autocorrelation of the sources' wavelet.
 *
 * @param times in seconds, symmetric about 0
 */
record WaveTraces(double[] times, double[] exact, double[] retrieved) {
  private static final int MOST_FREQUENCIES = 5000;

  /**
   * The power of a wavelet by frequency, which is the spectrum of its autocorrelation.
   *
   * @param highest the frequency in Hz above which the power is neglected
   */
  record PowerSpectrum(DoubleUnaryOperator power, double highest) {}

  /**
   * Correlates at each frequency, and sums the results into traces that reach the last time, in
   * seconds.
   */
  static WaveTraces of(
      WaveCorrelation correlation,
      PowerSpectrum wavelet,
      double speed,
      double last,
      Progress progress) {
    double highest = wavelet.highest();
    int count = (int) Math.min(MOST_FREQUENCIES + 1, Math.ceil(4 * last * highest));
    if (count > MOST_FREQUENCIES) {
      throw new InputException(
          "last-time: this would take more than " + MOST_FREQUENCIES + " frequencies");
    }
    double[] frequencies =
        IntStream.range(0, count).mapToDouble(n -> (n + 0.5) * highest / count).toArray();
    List<List<Complex>> spectra =
        Parallel.map(
            count,
            progress,
            "Correlating",
            n -> correlation.at(2 * Math.PI * frequencies[n] / speed));
    double[] times =
        IntStream.rangeClosed(-2 * count, 2 * count)
            .mapToDouble(n -> last * n / (2 * count))
            .toArray();
    IntFunction<double[]> trace =
        which ->
            Arrays.stream(times)
                .map(t -> sample(wavelet, frequencies, n -> spectra.get(n).get(which), t))
                .toArray();
    return new WaveTraces(times, trace.apply(0), trace.apply(1));
  }

  /** The inverse Fourier sum at one time. Its factor 2 accounts for the negative frequencies. */
  private static double sample(
      PowerSpectrum wavelet, double[] frequencies, IntFunction<Complex> spectrum, double time) {
    IntToDoubleFunction term =
        n ->
            wavelet.power().applyAsDouble(frequencies[n])
                * spectrum
                    .apply(n)
                    .times(Complex.polar(1, 2 * Math.PI * frequencies[n] * time))
                    .re();
    int count = frequencies.length;
    return 2 * wavelet.highest() / count * IntStream.range(0, count).mapToDouble(term).sum();
  }
}
