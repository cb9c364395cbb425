package org.ohmbeam.appraisal.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * The prospects that have been solved, with the inner products of their anomalies under one
 * weighing.
 */
final class Training {
  /**
   * The basis holds each anomaly to within this many standard deviations, plus this share of its
   * length.
   */
  private static final double LEFT = 0.03;

  private static final double LEFT_SHARE = 0.001;
  private static final int MOST_BASIS = 96;

  final Weighing weighing;

  /** The data less their background. */
  final double[] residual;

  final List<double[]> points = new ArrayList<>();
  final List<double[]> anomalies = new ArrayList<>();

  /** For each anomaly, its products with those up to itself, and lastly with the residual. */
  private final List<double[]> products = new ArrayList<>();

  /**
   * The anomalies and the residual in a few orthonormal coordinates, in which one unit is one
   * standard deviation of the errors.
   */
  record Reduced(List<double[]> anomalies, double[] residual) {}

  Training(Weighing weighing, double[] residual) {
    this.weighing = weighing;
    this.residual = residual;
  }

  void add(List<double[]> at, List<double[]> found, Progress progress) {
    int known = points.size();
    points.addAll(at);
    anomalies.addAll(found);
    products.addAll(
        Parallel.map(
            at.size(),
            progress.part(0, 0),
            "Weighing the anomalies",
            n -> {
              double[] weighed = weighing.weigh(found.get(n));
              return Stream.concat(anomalies.stream().limit(known + n + 1L), Stream.of(residual))
                  .mapToDouble(other -> Vectors.dot(weighed, other))
                  .toArray();
            }));
  }

  /** The length of an anomaly, in standard deviations. */
  double signal(int n) {
    return Math.sqrt(Math.max(0, product(n, n)));
  }

  /** Builds the basis by Cholesky's method, taking next the anomaly that it holds worst. */
  Reduced reduced() {
    int count = points.size();
    double[] left = IntStream.range(0, count).mapToDouble(n -> product(n, n)).toArray();
    double[][] coordinates = new double[count][MOST_BASIS];
    double[] data = new double[MOST_BASIS];
    IntToDoubleFunction fault = n -> left[n] / Math.pow(LEFT + LEFT_SHARE * signal(n), 2);
    int size = 0;
    for (; size < MOST_BASIS; size++) {
      int pivot =
          IntStream.range(0, count)
              .boxed()
              .max(Comparator.comparingDouble(fault::applyAsDouble))
              .orElseThrow();
      if (fault.applyAsDouble(pivot) <= 1) {
        break;
      }
      double length = Math.sqrt(left[pivot]);
      double[] before = coordinates[pivot].clone();
      data[size] = (products.get(pivot)[pivot + 1] - Vectors.dot(before, data)) / length;
      for (int n = 0; n < count; n++) {
        coordinates[n][size] = (product(n, pivot) - Vectors.dot(before, coordinates[n])) / length;
        left[n] -= coordinates[n][size] * coordinates[n][size];
      }
    }
    int kept = size;
    return new Reduced(
        Stream.of(coordinates).map(own -> Arrays.copyOf(own, kept)).toList(),
        Arrays.copyOf(data, kept));
  }

  private double product(int a, int b) {
    return products.get(Math.max(a, b))[Math.min(a, b)];
  }
}
