package org.ohmbeam.appraisal.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.prior.Shear;
import org.ohmbeam.appraisal.internal.sample.Kriging;
import org.ohmbeam.appraisal.internal.sample.Tempering;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Teaches a {@link Surrogate} the anomalies of a prior, in rounds that each solve more prospects
 * where the posterior lies. Its points are in the coordinates of a {@link Shear}.
 */
final class Emulation {
  /** The quick search of each round has a cloud of so many points, which walk so many steps. */
  private static final int CLOUD = 300;

  private static final int STEPS = 8;

  /** The rounds end once so many in a row have not lowered the error. */
  private static final int PATIENCE = 4;

  final Shear shear;
  private final Prior prior;
  private final Anomalies anomalies;
  private final Correction correction;
  private final RandomGenerator random;
  private final List<double[]> quick = new ArrayList<>();
  private Training training;
  private Surrogate surrogate;

  /**
   * The surrogate's root-mean-square error in the last round, in standard deviations of the data's
   * errors.
   */
  private double error;

  /** Solves prospects from all over the prior. */
  Emulation(
      Prior prior,
      Anomalies anomalies,
      Weighing weighing,
      double[] residual,
      long seed,
      Progress progress) {
    this.prior = prior;
    this.anomalies = anomalies;
    shear = new Shear(prior);
    correction = new Correction(residual.length);
    random = new SplittableRandom(seed);
    List<double[]> points = prior.spread(0, 8 * prior.size() + 8).stream().map(shear::of).toList();
    quick.addAll(
        Parallel.map(
            points.size(),
            progress,
            "Modelling the prior",
            n ->
                anomalies.quick(prior.bodies(shear.point(points.get(n)).orElseThrow()), progress)));
    training = new Training(weighing, residual);
    training.add(points, quick, progress.part(1, 1));
    surrogate = new Surrogate(training, shear, Kriging.usualScales(prior.size()), progress);
    error = 0.1 * Vectors.quantile(signals(), 0.5);
  }

  Surrogate surrogate() {
    return surrogate;
  }

  Weighing weighing() {
    return training.weighing;
  }

  int solves() {
    return quick.size();
  }

  /** The lengths of the anomalies that have been solved, in standard deviations. */
  double[] signals() {
    return IntStream.range(0, solves()).mapToDouble(training::signal).toArray();
  }

  List<Body> bodies(double[] point) {
    return prior.bodies(shear.point(point).orElseThrow());
  }

  /** The posterior, widened by as much as the surrogate is still wrong. */
  Tempering search(Progress progress) {
    return Tempering.of(surrogate, 1 / (1 + error * error), CLOUD, STEPS, random, progress);
  }

  /**
   * Solves more prospects until the surrogate predicts two rounds of them to this many standard
   * deviations, or stops improving.
   */
  void refine(double tolerance, Progress progress) {
    int batch = prior.size() + 6;
    int most = 60 * prior.size() + 60;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0, good = 0, idle = 0;
        good < 2 && idle < PATIENCE && (solves() < most || round < 2);
        round++) {
      Progress step = progress.part(1 - Math.pow(0.85, round), 1 - Math.pow(0.85, round + 1));
      List<double[]> points = draws(batch, step);
      List<double[]> found = solve(points, step);
      error = rms(differences(points, found.stream().map(correction::of).toList()));
      learn(points, found, step);
      good = error <= tolerance ? good + 1 : 0;
      idle = error < 0.9 * least ? 0 : idle + 1;
      least = Math.min(least, error);
    }
  }

  /**
   * Points of the posterior. Of four times as many, those are taken that lie farthest from what is
   * known.
   */
  private List<double[]> draws(int count, Progress progress) {
    List<double[]> cloud = search(progress).cloud();
    var known = new ArrayList<>(training.points);
    for (int n = 0; n < count; n++) {
      known.add(
          random
              .ints(4, 0, cloud.size())
              .mapToObj(cloud::get)
              .min(
                  Comparator.comparingDouble(
                      point ->
                          known.stream()
                              .mapToDouble(other -> surrogate.kriging.covariance(point, other))
                              .max()
                              .orElse(0)))
              .orElseThrow());
    }
    return List.copyOf(known.subList(training.points.size(), known.size()));
  }

  /** Prospects of the posterior with their anomalies from the exact solver. */
  record Checked(List<double[]> points, List<double[]> exact) {}

  Checked check(int count, Progress progress) {
    List<double[]> cloud = search(progress).cloud();
    List<double[]> points = random.ints(count, 0, cloud.size()).mapToObj(cloud::get).toList();
    return new Checked(
        points,
        IntStream.range(0, count)
            .mapToObj(
                n ->
                    anomalies.exact(
                        bodies(points.get(n)),
                        progress.part(n / (double) count, (n + 1.0) / count)))
            .toList());
  }

  /** Corrects all that has been solved by the exact solver's results. */
  void correct(Checked checked, Progress progress) {
    List<double[]> found = solve(checked.points, progress);
    IntStream.range(0, found.size())
        .forEach(n -> correction.add(found.get(n), checked.exact.get(n)));
    quick.addAll(found);
    training.points.addAll(checked.points);
    weighBy(training.weighing, progress);
  }

  void weighBy(Weighing weighing, Progress progress) {
    List<double[]> points = training.points;
    training = new Training(weighing, training.residual);
    training.add(points, quick.stream().map(correction::of).toList(), progress);
    surrogate = new Surrogate(training, shear, surrogate.kriging.scales, progress);
  }

  /** What the surrogate misses of these anomalies. */
  List<double[]> differences(List<double[]> points, List<double[]> found) {
    return IntStream.range(0, points.size())
        .mapToObj(n -> Vectors.plus(found.get(n), -1, surrogate.anomaly(points.get(n))))
        .toList();
  }

  /** The root of the mean square length, in standard deviations. */
  double rms(List<double[]> vectors) {
    return Math.sqrt(
        vectors.stream()
            .mapToDouble(own -> Math.pow(training.weighing.norm(own), 2))
            .average()
            .orElse(0));
  }

  private List<double[]> solve(List<double[]> points, Progress progress) {
    return Parallel.map(
        points.size(),
        progress,
        "Modelling the posterior",
        n -> anomalies.quick(bodies(points.get(n)), progress));
  }

  private void learn(List<double[]> points, List<double[]> found, Progress progress) {
    quick.addAll(found);
    training.add(points, found.stream().map(correction::of).toList(), progress.part(1, 1));
    surrogate = new Surrogate(training, shear, surrogate.kriging.scales, progress);
  }
}
