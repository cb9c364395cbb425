package org.ohmbeam.appraisal.internal.sample;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Four Markov chains of a posterior. Each starts from a {@link Tempering} of its own, so that a
 * mode which one of them misses shows as a lack of convergence.
 *
 * @param chains the points of each chain, in order
 * @param logEvidence the logarithm of the likelihood's mean over the prior
 * @param evidenceError the standard error of that logarithm
 * @param best the point of the largest likelihood that was seen
 */
public record Chains(
    List<List<double[]>> chains, double logEvidence, double evidenceError, double[] best) {
  private static final int COUNT = 4;
  private static final int CLOUD = 600;
  private static final int STEPS = 20;

  /**
   * The steps between two kept points are doubled up to this number while the chains have not
   * converged.
   */
  private static final int MOST_THINNING = 400;

  /**
   * @param wanted the effective number of samples that every coordinate should reach
   */
  public static Chains of(Density density, double power, int wanted, long seed, Progress progress) {
    List<RandomGenerator> randoms =
        new SplittableRandom(seed).splits(COUNT).map(RandomGenerator.class::cast).toList();
    List<Tempering> starts =
        Parallel.map(
            COUNT,
            progress.part(0, 0.5),
            "Sampling the posterior",
            n -> Tempering.of(density, power, CLOUD, STEPS, randoms.get(n), progress));
    double[] logs = starts.stream().mapToDouble(Tempering::logEvidence).toArray();
    double logEvidence = Vectors.logMean(logs);
    double error = Math.sqrt(Convergence.variance(logs) / COUNT);
    List<double[]> cloud = starts.stream().flatMap(start -> start.cloud().stream()).toList();
    for (int thinning = 25; ; thinning *= 2) {
      int steps = thinning;
      List<List<double[]>> chains =
          Parallel.map(
              COUNT,
              progress.part(0.5, 1),
              "Sampling the posterior",
              n ->
                  walk(
                      density,
                      power,
                      starts.get(n).cloud().get(0),
                      cloud,
                      Math.max(1000, wanted),
                      steps,
                      randoms.get(n),
                      progress));
      if (isConverged(chains, 2 * wanted) || thinning >= MOST_THINNING) {
        double[] best =
            Stream.concat(
                    starts.stream().map(Tempering::best), chains.stream().flatMap(List::stream))
                .max(Comparator.comparingDouble(density::log))
                .orElseThrow();
        return new Chains(chains, logEvidence, error, best);
      }
    }
  }

  private static boolean isConverged(List<List<double[]>> chains, int wanted) {
    return IntStream.range(0, chains.get(0).get(0).length)
        .mapToObj(
            axis ->
                Convergence.of(
                    chains.stream()
                        .map(chain -> chain.stream().mapToDouble(point -> point[axis]).toArray())
                        .toList()))
        .allMatch(own -> own.isReached(wanted));
  }

  private static List<double[]> walk(
      Density density,
      double power,
      double[] start,
      List<double[]> cloud,
      int length,
      int thinning,
      RandomGenerator random,
      Progress progress) {
    var walker = new Walker(start, density.log(start));
    var points = new ArrayList<double[]>();
    while (points.size() < length) {
      progress.check();
      for (int step = 0; step < thinning; step++) {
        walker.step(density, power, cloud, random);
      }
      points.add(walker.point);
    }
    return points;
  }
}
