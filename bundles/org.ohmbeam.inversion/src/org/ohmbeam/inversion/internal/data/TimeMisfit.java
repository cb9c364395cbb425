package org.ohmbeam.inversion.internal;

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
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.internal.SineTransform;
import org.ohmbeam.core.internal.Sums;

/**
 * The misfit of traces. A fixed set of frequencies, a cubic spline and the sine transform make them
 * linear in the spectrum (Wirianto 2012).
 */
final class TimeMisfit {
  private TimeMisfit() {}

  /**
   * @param traces times stand for frequencies, and the errors hold the time weights
   * @param exact whether the whole signal must be right, and not only its change from an exact
   *     start
   */
  static Misfit of(DataSet traces, String signal, boolean exact, Progress progress) {
    Survey rows = traces.survey();
    Interval times = Interval.of(rows.frequencies().stream().mapToDouble(t -> t));
    double low = Math.log10((exact ? 1e-4 : 0.03) / times.max());
    double high = Math.log10(exact ? SineTransform.highest(times) : 3 / times.min());
    int count = 1 + (int) Math.ceil((high - low) * (exact ? 10 : 5));
    double[] knots = Vectors.of(count, k -> low + (high - low) * k / (count - 1));
    SineTransform transform = SineTransform.logarithmic(times, signal.equals("impulse"));
    List<double[]> shapes =
        IntStream.range(0, count).mapToObj(k -> shape(knots, k, transform.omegas())).toList();
    List<double[]> factors =
        Parallel.map(
            rows.frequencies().size(),
            progress,
            "Transforming to time",
            t -> {
              double[] weights = transform.weights().apply(rows.frequencies().get(t));
              return Vectors.of(count, k -> Vectors.dot(weights, shapes.get(k)));
            });
    Map<List<Object>, Integer> firsts = new HashMap<>();
    var spectra = new Survey.Builder();
    int[] first =
        IntStream.range(0, rows.size())
            .map(
                row ->
                    firsts.computeIfAbsent(
                        List.of(
                            rows.sourceIndex(row), rows.receiverIndex(row), rows.component(row)),
                        key -> {
                          Arrays.stream(knots)
                              .forEach(
                                  q ->
                                      spectra.add(
                                          Math.pow(10, q),
                                          rows.source(row),
                                          rows.receiver(row),
                                          rows.component(row)));
                          return count * firsts.size();
                        }))
            .toArray();
    var matrix = new Sparse(2 * count * firsts.size());
    // Switching on is the steady field, the last entry, less switching off.
    boolean on = signal.equals("switch-on");
    IntStream.range(0, rows.size())
        .forEach(
            row ->
                matrix.add(
                    IntStream.rangeClosed(0, count)
                        .map(k -> k < count ? 2 * (first[row] + k) + 1 : 2 * first[row])
                        .toArray(),
                    Vectors.of(
                        count + 1,
                        k ->
                            (k == count
                                    ? on ? 1 : 0
                                    : (on ? -1 : 1) * factors.get(rows.frequencyIndex(row))[k])
                                / traces.error(row))));
    return new Misfit(
        spectra.build(),
        Sums.single(count * firsts.size()),
        matrix,
        Vectors.of(rows.size(), row -> traces.value(row).re() / traces.error(row)),
        modelled ->
            Vectors.of(
                rows.size(),
                row -> (modelled.value(row).re() - traces.value(row).re()) / traces.error(row)));
  }

  /**
   * The imaginary part that is 1 at one knot: proportional to the frequency below them, and zero
   * above.
   */
  private static double[] shape(double[] knots, int own, double[] omegas) {
    PolynomialSplineFunction spline =
        new SplineInterpolator()
            .interpolate(knots, Vectors.of(knots.length, k -> k == own ? 1 : 0));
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
