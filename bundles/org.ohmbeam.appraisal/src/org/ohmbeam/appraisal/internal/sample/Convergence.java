package org.ohmbeam.appraisal.internal.sample;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Whether chains have converged, by the ranks of their values in split halves (Vehtari et al.
 * 2021).
 *
 * @param rHat the spread over all chains divided by that within one; 1 if they agree
 * @param effectiveSize the number of independent samples that would say as much
 */
public record Convergence(double rHat, double effectiveSize) {
  private static final double MOST_R_HAT = 1.01;

  /**
   * @param chains the values of one quantity along each chain
   */
  public static Convergence of(List<double[]> chains) {
    double[] all = chains.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] sorted = Arrays.stream(all).sorted().toArray();
    if (sorted[sorted.length - 1] - sorted[0] <= 1e-12 * Math.abs(sorted[0])) {
      return new Convergence(1, all.length);
    }
    List<double[]> bulk = halves(scores(all), chains.size());
    // Folding about the median compares the chains' widths as well as their centres.
    List<double[]> folded =
        halves(
            scores(
                Arrays.stream(all)
                    .map(value -> Math.abs(value - sorted[sorted.length / 2]))
                    .toArray()),
            chains.size());
    return new Convergence(
        Math.sqrt(Math.max(pooled(bulk) / within(bulk), pooled(folded) / within(folded))),
        effectiveSize(bulk));
  }

  public boolean isReached(int wanted) {
    return rHat <= MOST_R_HAT && effectiveSize >= wanted;
  }

  static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / (values.length - 1);
  }

  /** The standard normal values that have the same ranks. Equal values get equal ones. */
  private static double[] scores(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    var normal = new NormalDistribution();
    return Arrays.stream(values)
        .map(
            value ->
                normal.inverseCumulativeProbability(
                    (Arrays.binarySearch(sorted, value) + 0.625) / (values.length + 0.25)))
        .toArray();
  }

  private static List<double[]> halves(double[] all, int chains) {
    int length = all.length / chains;
    return IntStream.range(0, 2 * chains)
        .map(n -> n / 2 * length + n % 2 * (length / 2))
        .mapToObj(from -> Arrays.copyOfRange(all, from, from + length / 2))
        .toList();
  }

  private static double within(List<double[]> chains) {
    return chains.stream().mapToDouble(Convergence::variance).average().orElseThrow();
  }

  private static double pooled(List<double[]> chains) {
    return within(chains) * (1 - 1.0 / chains.get(0).length)
        + variance(
            chains.stream()
                .mapToDouble(chain -> Arrays.stream(chain).average().orElseThrow())
                .toArray());
  }

  /**
   * Sums the autocorrelations in pairs, for as long as those are positive and falling (Geyer 1992).
   */
  private static double effectiveSize(List<double[]> chains) {
    int length = chains.get(0).length;
    double pooled = pooled(chains);
    IntToDoubleFunction correlation =
        lag ->
            1
                - chains.stream()
                        .flatMapToDouble(
                            chain ->
                                IntStream.range(lag, length)
                                    .mapToDouble(n -> Math.pow(chain[n] - chain[n - lag], 2)))
                        .average()
                        .orElseThrow()
                    / (2 * pooled);
    double time = -1;
    double pair = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
      pair = Math.min(pair, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
      time += 2 * Math.max(0, pair);
    }
    return chains.size() * length / Math.max(1, time);
  }
}
