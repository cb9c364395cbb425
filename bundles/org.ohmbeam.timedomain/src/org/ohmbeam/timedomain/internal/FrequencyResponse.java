package org.ohmbeam.timedomain.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;

/**
 * The samples of one trace's spectrum, which also tell where more samples are needed. Frequencies
 * are given as q = log10(f / Hz).
 */
final class FrequencyResponse {
  /** The first samples are this far apart in q. */
  static final double STEP = 0.5;

  /** So many samples on each side are interpolated. */
  static final int REACH = 3;

  private final TreeMap<Double, Complex> samples = new TreeMap<>();

  /** How much an error at a frequency matters to the signal. */
  private final DoubleUnaryOperator weight;

  private final double tolerance;

  FrequencyResponse(DoubleUnaryOperator weight, double tolerance) {
    this.weight = weight;
    this.tolerance = tolerance;
  }

  void add(double q, Complex value) {
    samples.put(q, value);
  }

  /** The field of a steady current, taken as the real part at the lowest frequency. */
  double steady() {
    return samples.firstEntry().getValue().re();
  }

  /**
   * The q that would widen the band by one step. It is widened downwards until the field is nearly
   * steady, and upwards until the field has died away.
   */
  Stream<Double> wider(Interval limits) {
    double low = samples.firstKey();
    double high = samples.lastKey();
    double largest = samples.values().stream().mapToDouble(Complex::abs).max().orElseThrow();
    boolean steady = Math.abs(value(low).im()) <= tolerance * largest;
    double least = 0.3 * tolerance * scale();
    // On land the real part never dies away. It is enough that the imaginary part does, since only
    // that is transformed.
    boolean dead =
        samples.size() > 3
            && (value(high).abs() * weight.applyAsDouble(high) <= least
                || size(high) <= least && size(high - STEP) <= least);
    return Stream.concat(
        Stream.of(low - STEP).filter(q -> !steady && q >= limits.min()),
        Stream.of(high + STEP).filter(q -> !dead && high < limits.max()));
  }

  /**
   * The q halfway to the neighbours of each sample that the other samples fail to predict (Wirianto
   * 2012). New samples are at least {@code step} from the one that they refine.
   */
  Stream<Double> finer(double step) {
    double allowed = tolerance * scale();
    double peak = peak();
    return samples.keySet().stream()
        .filter(
            q ->
                q > samples.firstKey()
                    && q < samples.lastKey()
                    && Math.abs(interpolated(q, true, REACH, peak) - value(q).im())
                            * weight.applyAsDouble(q)
                        > allowed)
        .flatMap(
            q ->
                Stream.of((q + samples.lowerKey(q)) / 2, (q + samples.higherKey(q)) / 2)
                    .filter(half -> Math.abs(half - q) >= step))
        .distinct();
  }

  /**
   * The imaginary part at each q. It is proportional to the frequency below the band, and zero
   * above it.
   *
   * @param reach how many samples on each side are interpolated
   */
  double[] imaginary(double[] places, int reach) {
    double peak = peak();
    return Arrays.stream(places)
        .map(
            q ->
                q > samples.lastKey()
                    ? 0
                    : q <= samples.firstKey()
                        ? value(samples.firstKey()).im() * Math.pow(10, q - samples.firstKey())
                        : interpolated(q, false, reach, peak))
        .toArray();
  }

  /** The q halfway between all samples, unless that would bring them closer than the step. */
  Stream<Double> halved(double step) {
    return samples.headMap(samples.lastKey(), false).keySet().stream()
        .filter(q -> samples.higherKey(q) - q >= 2 * step)
        .map(q -> (q + samples.higherKey(q)) / 2);
  }

  private double peak() {
    return Collections.max(
        samples.keySet(), Comparator.comparingDouble(q -> Math.abs(value(q).im())));
  }

  /**
   * Below its peak the imaginary part grows as the frequency does, and late times lie in the small
   * rest. So that growth is taken out before interpolating.
   */
  private static double growth(double q, double peak) {
    return 1 / (1 + Math.pow(10, peak - q));
  }

  /**
   * Interpolates the imaginary part by the polynomial through some samples on each side.
   *
   * @param leftOut whether to ignore a sample at q itself, to test how well the others predict it
   */
  private double interpolated(double q, boolean leftOut, int reach, double peak) {
    List<Double> nodes =
        Stream.concat(
                samples.headMap(q, !leftOut).descendingKeySet().stream().limit(reach),
                samples.tailMap(q, false).keySet().stream().limit(reach))
            .toList();
    double sum = 0;
    for (double node : nodes) {
      double term = value(node).im() * growth(q, peak) / growth(node, peak);
      for (double other : nodes) {
        term *= other == node ? 1 : (q - other) / (node - other);
      }
      sum += term;
    }
    return sum;
  }

  private double scale() {
    return samples.keySet().stream().mapToDouble(this::size).max().orElseThrow();
  }

  private double size(double q) {
    return Math.abs(value(q).im()) * weight.applyAsDouble(q);
  }

  private Complex value(double q) {
    return samples.getOrDefault(q, Complex.ZERO);
  }
}
