package org.ohmbeam.appraisal.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;

/**
 * Sequential Monte Carlo (Del Moral et al. 2006): a cloud of points goes from the prior to the
 * posterior as the likelihood's power rises from 0. It finds separate modes, and gives the
 * evidence.
 *
 * @param cloud points of the posterior, of equal weight
 * @param logs the log-likelihood of each
 * @param logEvidence the logarithm of the likelihood's mean over the prior
 */
public record Tempering(List<double[]> cloud, double[] logs, double logEvidence) {
  /** Each rise of the power keeps this share of the cloud's effective size. */
  private static final double KEPT = 0.6;

  /**
   * @param power that of the likelihood in the end; below 1 it widens the posterior
   * @param steps how many steps each point walks after each rise
   */
  public static Tempering of(
      Density density,
      double power,
      int size,
      int steps,
      RandomGenerator random,
      Progress progress) {
    List<Walker> walkers =
        Stream.generate(() -> density.draw(random))
            .limit(size)
            .map(point -> new Walker(point, density.log(point)))
            .toList();
    double logEvidence = 0;
    for (double reached = 0; reached < power; ) {
      progress.check();
      double[] logs = walkers.stream().mapToDouble(walker -> walker.log).toArray();
      double rise = rise(logs, power - reached);
      double[] weights = weights(logs, rise);
      logEvidence +=
          rise * Arrays.stream(logs).max().orElseThrow()
              + Math.log(Arrays.stream(weights).sum() / size);
      reached = rise == power - reached ? power : reached + rise;
      List<double[]> cloud = walkers.stream().map(walker -> walker.point).toList();
      walkers = resampled(walkers, weights, random);
      for (Walker walker : walkers) {
        for (int step = 0; step < steps; step++) {
          walker.step(density, reached, cloud, random);
        }
      }
    }
    return new Tempering(
        walkers.stream().map(walker -> walker.point).toList(),
        walkers.stream().mapToDouble(walker -> walker.log).toArray(),
        logEvidence);
  }

  /** The point of the cloud that fits best. */
  public double[] best() {
    return cloud.get(
        IntStream.range(0, logs.length)
            .boxed()
            .max(Comparator.comparingDouble(n -> logs[n]))
            .orElseThrow());
  }

  private static double rise(double[] logs, double most) {
    double rise = most;
    while (effectiveSize(weights(logs, rise)) < KEPT * logs.length && rise > 1e-15) {
      rise *= 0.85;
    }
    return rise;
  }

  private static double[] weights(double[] logs, double rise) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    if (!Double.isFinite(largest)) {
      throw new ArithmeticException("The likelihood is not a number.");
    }
    return Arrays.stream(logs).map(log -> Math.exp(rise * (log - largest))).toArray();
  }

  private static double effectiveSize(double[] weights) {
    return Math.pow(Arrays.stream(weights).sum(), 2) / Arrays.stream(weights).map(w -> w * w).sum();
  }

  /** Systematic resampling, which copies each walker in proportion to its weight. */
  private static List<Walker> resampled(
      List<Walker> walkers, double[] weights, RandomGenerator random) {
    double spacing = Arrays.stream(weights).sum() / weights.length;
    double mark = spacing * random.nextDouble();
    var copies = new ArrayList<Walker>();
    for (int n = 0; copies.size() < weights.length; ) {
      if (mark < weights[n] || n == weights.length - 1) {
        copies.add(new Walker(walkers.get(n).point, walkers.get(n).log));
        mark += spacing;
      } else {
        mark -= weights[n++];
      }
    }
    return copies;
  }
}
