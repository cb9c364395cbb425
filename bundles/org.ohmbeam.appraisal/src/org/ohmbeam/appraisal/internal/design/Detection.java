package org.ohmbeam.appraisal.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.sample.Vectors;

/**
 * The chance that one joint sum of all data finds the prospect, at a false-alarm probability of 1
 * %. Its weights are matched to the mean of some prospects of the prior, each scaled to the same
 * strength.
 *
 * @param fresh whether the chance is that of finding other prospects than those, which is the
 *     honest one to report
 */
record Detection(Prior prior, boolean fresh) implements Goal {
  private static final int MATCHED = 16;
  private static final int FRESH = 32;
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double NEEDED = NORMAL.inverseCumulativeProbability(0.99);

  @Override
  public List<double[]> points() {
    return prior.spread(0, MATCHED + (fresh ? FRESH : 0));
  }

  @Override
  public List<double[]> columns(List<double[]> anomalies) {
    return anomalies;
  }

  @Override
  public double figure(DMatrixRMaj products) {
    return 100
        * Arrays.stream(scores(products))
            .map(z -> NORMAL.cumulativeProbability(z - NEEDED))
            .average()
            .orElseThrow();
  }

  @Override
  public double score(DMatrixRMaj products) {
    return Arrays.stream(scores(products))
        .map(z -> NORMAL.cumulativeProbability(z - NEEDED) + 0.02 * Math.log1p(Math.max(0, z)))
        .average()
        .orElseThrow();
  }

  @Override
  public String label() {
    return "Chance of detection";
  }

  /**
   * The share of each anomaly in the mean that the sum is matched to. That mean is one standard
   * deviation long.
   */
  static double[] shares(DMatrixRMaj products) {
    double[] shares =
        IntStream.range(0, MATCHED)
            .mapToDouble(n -> 1 / Math.sqrt(Math.max(1e-12, products.get(n, n))))
            .toArray();
    double square =
        IntStream.range(0, MATCHED).mapToDouble(n -> shares[n] * along(products, shares, n)).sum();
    return Vectors.times(1 / Math.sqrt(Math.max(1e-12, square)), shares);
  }

  /** The z that the sum expects of each prospect. */
  double[] scores(DMatrixRMaj products) {
    double[] shares = shares(products);
    return IntStream.range(fresh ? MATCHED : 0, products.numRows)
        .mapToDouble(n -> along(products, shares, n))
        .toArray();
  }

  private static double along(DMatrixRMaj products, double[] shares, int column) {
    double sum = 0;
    for (int n = 0; n < shares.length; n++) {
      sum += shares[n] * products.get(column, n);
    }
    return sum;
  }
}
