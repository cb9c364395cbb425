package org.ohmbeam.appraisal.internal.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Progress;

/** The sampler and its diagnostics against closed forms. */
class ChainsTest {
  /** A likelihood over the unit cube. */
  private record InCube(int size, ToDoubleFunction<double[]> likelihood) implements Density {
    @Override
    public double[] draw(RandomGenerator random) {
      return random.doubles(size).toArray();
    }

    @Override
    public double log(double[] point) {
      return Arrays.stream(point).allMatch(x -> x >= 0 && x <= 1)
          ? likelihood.applyAsDouble(point)
          : Double.NEGATIVE_INFINITY;
    }
  }

  private static double[] values(Chains chains, ToDoubleFunction<double[]> value) {
    return chains.chains().stream().flatMap(List::stream).mapToDouble(value).toArray();
  }

  @Test
  void aNarrowSlantedGaussianHasItsQuantilesAndItsEvidence() {
    // The sum of two coordinates is known to 0.002, their difference to 0.05, and a third not at
    // all.
    var density =
        new InCube(
            3,
            p ->
                -Math.pow((p[0] + p[1] - 1) / 0.002, 2) / 2
                    - Math.pow((p[0] - p[1] - 0.1) / 0.05, 2) / 2);
    Chains chains = Chains.of(density, 1, 400, 1, Progress.NONE);
    assertEquals(Math.log(2 * Math.PI * 0.002 * 0.05 / 2), chains.logEvidence(), 0.2);
    assertEquals(1 + 1.2816 * 0.002, Vectors.quantile(values(chains, p -> p[0] + p[1]), 0.9), 2e-4);
    assertEquals(
        0.1 - 1.2816 * 0.05, Vectors.quantile(values(chains, p -> p[0] - p[1]), 0.1), 5e-3);
    assertEquals(0.1, Vectors.quantile(values(chains, p -> p[2]), 0.1), 0.02);
  }

  @Test
  void twoModesKeepTheirWeights() {
    ToDoubleBiFunction<double[], Double> bell =
        (p, at) -> Math.exp(-(Math.pow(p[0] - at, 2) + Math.pow(p[1] - at, 2)) / 2 / 1e-4);
    Chains chains =
        Chains.of(
            new InCube(
                2,
                p ->
                    Math.log(1e-300 + 3 * bell.applyAsDouble(p, 0.2) + bell.applyAsDouble(p, 0.8))),
            1,
            400,
            2,
            Progress.NONE);
    assertEquals(
        0.25, Arrays.stream(values(chains, p -> p[0] > 0.5 ? 1 : 0)).average().orElseThrow(), 0.04);
  }

  private static List<double[]> autoregressions(double memory, double lastShift, double lastScale) {
    var random = new Random(3);
    return IntStream.range(0, 4)
        .mapToObj(
            n ->
                DoubleStream.iterate(
                        random.nextGaussian(),
                        x -> memory * x + Math.sqrt(1 - memory * memory) * random.nextGaussian())
                    .limit(4000)
                    .map(x -> n == 3 ? lastScale * x + lastShift : x)
                    .toArray())
        .toList();
  }

  @Test
  void theEffectiveSizeIsThatOfAnAutoregression() {
    Convergence found = Convergence.of(autoregressions(0.8, 0, 1));
    assertEquals(16_000 * 0.2 / 1.8, found.effectiveSize(), 250);
    assertTrue(found.isReached(400));
  }

  @Test
  void aChainWithAnotherCentreOrWidthIsNotConverged() {
    assertFalse(Convergence.of(autoregressions(0.5, 0.6, 1)).isReached(1));
    assertFalse(Convergence.of(autoregressions(0.5, 0, 2.5)).isReached(1));
  }

  @Test
  void krigingLearnsWhichCoordinateMatters() {
    var random = new Random(4);
    List<double[]> points = Stream.generate(() -> random.doubles(3).toArray()).limit(50).toList();
    UnaryOperator<double[]> truth =
        p -> new double[] {Math.sin(6 * p[0]) * (1 + p[1]), Math.exp(-2 * p[0])};
    List<double[]> known = points.stream().map(truth).toList();
    Kriging kriging =
        Kriging.of(
            points,
            known,
            Kriging.of(points, known, Kriging.usualScales(3), Progress.NONE).scales,
            Progress.NONE);
    double[] at = {0.43, 0.61, 0.3};
    assertArrayEquals(truth.apply(at), kriging.at(at), 2e-3);
    assertEquals(
        kriging.at(at)[0],
        Vectors.dot(kriging.shares(at), known.stream().mapToDouble(own -> own[0]).toArray()),
        1e-5);
  }
}
