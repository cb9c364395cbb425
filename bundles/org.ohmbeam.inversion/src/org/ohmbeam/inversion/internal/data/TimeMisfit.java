package org.ohmbeam.inversion.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.timedomain.internal.Signal;
import org.ohmbeam.timedomain.internal.SineTransform;

/**
 * Builds the misfit of data in time. The spectrum is modelled at a fixed set of frequencies, and
 * its imaginary part is interpolated by a cubic spline and sine-transformed. The traces are thus
 * linear in the modelled values (Wirianto 2012).
 */
final class TimeMisfit {
  private TimeMisfit() {}

  /**
   * The misfit of some traces.
   *
   * @param traces their times stand in place of frequencies, and their errors include the weights
   *     in time
   * @param exact whether the whole signal must be right. Fewer frequencies suffice if only the
   *     change from an exactly modelled start is needed.
   */
  static Misfit of(DataSet traces, Signal signal, boolean exact, Progress progress) {
    Survey rows = traces.survey();
    Interval times = signal.delays(rows.frequencies());
    double low = Math.log10((exact ? 1e-4 : 0.03) / times.max());
    double high = Math.log10(exact ? SineTransform.highest(times) : 3 / times.min());
    int count = 1 + (int) Math.ceil((high - low) * (exact ? 10 : 5));
    double[] knots = RealVectors.of(count, k -> low + (high - low) * k / (count - 1));
    SineTransform transform =
        signal.weights(rows.frequencies(), SineTransform.logarithmic(times, signal.isRate()));
    List<double[]> shapes =
        IntStream.range(0, count).mapToObj(k -> shape(knots, k, transform.omegas())).toList();
    List<double[]> factors =
        Parallel.map(
            rows.frequencies().size(),
            progress,
            "Transforming to time",
            t -> {
              double[] weights = transform.weights().apply(rows.frequencies().get(t));
              return RealVectors.of(count, k -> RealVectors.dot(weights, shapes.get(k)));
            });
    var builder = new Survey.Builder();
    int[] first = addSpectra(rows, knots, builder);
    Survey spectra = builder.build();
    var matrix = new Sparse(2 * spectra.size());
    // The last column of a row takes the steady field from the real part at the lowest frequency.
    for (int row = 0; row < rows.size(); row++) {
      int start = first[row];
      double[] own = factors.get(rows.frequencyIndex(row));
      double error = traces.error(row);
      double steady = signal.steadyShare(rows.frequency(row));
      matrix.add(
          IntStream.rangeClosed(0, count)
              .map(k -> k < count ? 2 * (start + k) + 1 : 2 * start)
              .toArray(),
          RealVectors.of(count + 1, k -> (k == count ? steady : own[k]) / error));
    }
    return new Misfit(
        spectra,
        Sums.single(spectra.size()),
        matrix,
        RealVectors.of(rows.size(), row -> traces.value(row).re() / traces.error(row)),
        modelled ->
            RealVectors.of(
                rows.size(),
                row -> (modelled.value(row).re() - traces.value(row).re()) / traces.error(row)));
  }

  /**
   * Adds a row at each knot's frequency for each trace. Returns, for each row in time, the first
   * row of its trace's spectrum.
   */
  private static int[] addSpectra(Survey times, double[] knots, Survey.Builder spectra) {
    Map<List<Object>, Integer> firsts = new HashMap<>();
    int[] first = new int[times.size()];
    for (int row = 0; row < first.length; row++) {
      List<Object> trace =
          List.of(times.sourceIndex(row), times.receiverIndex(row), times.component(row));
      int next = knots.length * firsts.size();
      first[row] = firsts.computeIfAbsent(trace, key -> next);
      for (int k = 0; k < knots.length && first[row] == next; k++) {
        spectra.add(
            Math.pow(10, knots[k]), times.source(row), times.receiver(row), times.component(row));
      }
    }
    return first;
  }

  /**
   * Samples the basis function of one knot: the spline that is 1 there and 0 at all other knots.
   * Below the knots the imaginary part is proportional to the frequency, and above them it is zero.
   *
   * @param knots the decimal logarithms of their frequencies
   */
  private static double[] shape(double[] knots, int own, double[] omegas) {
    PolynomialSplineFunction spline =
        new SplineInterpolator()
            .interpolate(knots, RealVectors.of(knots.length, k -> k == own ? 1 : 0));
    return Arrays.stream(omegas)
        .map(omega -> Math.log10(omega / (2 * Math.PI)))
        .map(
            q ->
                q > knots[knots.length - 1]
                    ? 0
                    : q >= knots[0] ? spline.value(q) : own == 0 ? Math.pow(10, q - knots[0]) : 0)
        .toArray();
  }
}
