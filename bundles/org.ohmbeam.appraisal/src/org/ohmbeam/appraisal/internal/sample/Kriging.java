package org.ohmbeam.appraisal.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Interpolates between points at which a slow function is known, as the mean of a Gaussian process
 * (Rasmussen and Williams 2006). All the function's outputs share one covariance, exp(-Σ
 * (Δx/L)²/2).
 */
public final class Kriging {
  /** The function's own roughness, as a share of its variance, is sought between these limits. */
  private static final Interval NUGGET = new Interval(Math.log(1e-9), Math.log(0.1));

  private static final Interval LENGTH = new Interval(Math.log(0.02), Math.log(100));

  /** The logarithms of the length L along each axis, and lastly of the nugget. */
  public final double[] scales;

  private final List<double[]> points;
  private final double[] rates;
  private final double[] means;

  /** The Cholesky factor of the covariance K between the points, row by row. */
  private final double[] lower;

  /** For each point, its factor for each output. */
  private final double[][] coefficients;

  /** Twice the negative log-likelihood of the scales, but for a constant. */
  private final double cost;

  /**
   * @param values the outputs at each point
   */
  private Kriging(List<double[]> points, List<double[]> values, double[] scales) {
    this.points = points;
    this.scales = scales;
    int count = points.size();
    rates =
        Arrays.stream(scales, 0, scales.length - 1).map(log -> 0.5 * Math.exp(-2 * log)).toArray();
    means =
        IntStream.range(0, values.get(0).length)
            .mapToDouble(k -> values.stream().mapToDouble(own -> own[k]).average().orElseThrow())
            .toArray();
    var matrix = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        matrix.set(i, j, covariance(points.get(i), points.get(j)));
        matrix.set(j, i, matrix.get(i, j));
      }
      matrix.set(i, i, 1 + Math.exp(scales[rates.length]));
    }
    var cholesky = new CholeskyDecompositionInner_DDRM(true);
    if (!cholesky.decompose(matrix)) {
      throw new ArithmeticException("The emulator's covariance is singular.");
    }
    lower = cholesky.getT().data;
    coefficients = new double[count][means.length];
    Arrays.setAll(coefficients, i -> Vectors.plus(values.get(i), -1, means));
    double squares = solve(coefficients);
    cost =
        count * Math.log(squares + 1e-300)
            + 2 * IntStream.range(0, count).mapToDouble(i -> Math.log(lower[i * count + i])).sum();
  }

  /** The scales with which a search begins, for coordinates that span about 1. */
  public static double[] usualScales(int axes) {
    return IntStream.rangeClosed(0, axes).mapToDouble(n -> n < axes ? 0 : Math.log(1e-4)).toArray();
  }

  /** Improves each of the scales in turn, so that the values become more likely. */
  public static Kriging of(
      List<double[]> points, List<double[]> values, double[] start, Progress progress) {
    var best = new Kriging(points, values, start);
    for (int axis = 0; axis < start.length; axis++) {
      boolean nugget = axis == start.length - 1;
      for (double step = nugget ? 1 : 0.3; ; ) {
        progress.check();
        List<double[]> trials = new ArrayList<>();
        for (double change : new double[] {-step, step}) {
          double[] scales = best.scales.clone();
          scales[axis] += change;
          if ((nugget ? NUGGET : LENGTH).contains(scales[axis])) {
            trials.add(scales);
          }
        }
        Kriging next =
            Collections.min(
                Parallel.map(
                    trials.size(),
                    Progress.NONE,
                    "",
                    n -> new Kriging(points, values, trials.get(n))),
                Comparator.comparingDouble(own -> own.cost));
        if (next.cost > best.cost - 1) {
          break;
        }
        best = next;
      }
    }
    return best;
  }

  /** The outputs at a point. */
  public double[] at(double[] point) {
    double[] outputs = means.clone();
    for (int i = 0; i < coefficients.length; i++) {
      Vectors.add(outputs, covariance(point, points.get(i)), coefficients[i]);
    }
    return outputs;
  }

  /** The share that each known point has in the outputs at a point. */
  public double[] shares(double[] point) {
    double[][] shares =
        points.stream()
            .map(known -> new double[] {covariance(point, known)})
            .toArray(double[][]::new);
    solve(shares);
    double rest = (1 - Stream.of(shares).mapToDouble(own -> own[0]).sum()) / shares.length;
    return Stream.of(shares).mapToDouble(own -> own[0] + rest).toArray();
  }

  /** How alike the function is at two points, from 0 to 1. */
  public double covariance(double[] a, double[] b) {
    double sum = 0;
    for (int n = 0; n < rates.length; n++) {
      sum += rates[n] * (a[n] - b[n]) * (a[n] - b[n]);
    }
    return Math.exp(-sum);
  }

  /** Replaces the rows of B by those of K⁻¹ B, and returns the trace of Bᵀ K⁻¹ B. */
  private double solve(double[][] rows) {
    int count = rows.length;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        Vectors.add(rows[i], -lower[i * count + j], rows[j]);
      }
      rows[i] = Vectors.times(1 / lower[i * count + i], rows[i]);
      squares += Vectors.dot(rows[i], rows[i]);
    }
    for (int i = count - 1; i >= 0; i--) {
      rows[i] = Vectors.times(1 / lower[i * count + i], rows[i]);
      for (int j = 0; j < i; j++) {
        Vectors.add(rows[j], -lower[i * count + j], rows[i]);
      }
    }
    return squares;
  }
}
