package org.ohmbeam.appraisal.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.prior.Quantity;
import org.ohmbeam.appraisal.internal.prior.Shear;
import org.ohmbeam.appraisal.internal.sample.Vectors;

/**
 * The width of the 80 % range that a survey would leave of one quantity, as a share of its value.
 * At a few prospects of the prior the data are taken as linear in the unknowns, and the prior as
 * Gaussian (Chaloner and Verdinelli 1995). The posterior's covariance is then (P + Jᵀ W J)⁻¹, where
 * P is the inverse of the prior's.
 */
final class Narrowness implements Goal {
  private static final int PROSPECTS = 4;

  /** The step of the differences, as a share of each range. */
  private static final double STEP = 0.1;

  /** From the 10 % to the 90 % quantile of a Gaussian, in standard deviations. */
  private static final double WIDTH = 2.563;

  private final Quantity quantity;
  private final int size;

  /** Each prospect, followed by its neighbour along each coordinate of the {@link Shear}. */
  private final List<double[]> points = new ArrayList<>();

  private final List<Double> steps = new ArrayList<>();

  /** At each prospect, the derivatives of the quantity divided by its value. */
  private final List<DMatrixRMaj> slopes = new ArrayList<>();

  private final DMatrixRMaj precision;

  /**
   * @param fresh whether the prospects are others than those of the search
   */
  Narrowness(Prior prior, Quantity quantity, boolean fresh) {
    this.quantity = quantity;
    size = prior.size();
    var shear = new Shear(prior);
    ToDoubleFunction<double[]> value =
        point -> quantity.value().applyAsDouble(point, Quantity.sizes(prior, point));
    for (double[] spread : prior.spread(fresh ? PROSPECTS : 0, PROSPECTS)) {
      double[] point = Arrays.stream(spread).map(share -> 0.15 + 0.7 * share).toArray();
      double[] slope = new double[size];
      points.add(point);
      for (int n = 0; n < size; n++) {
        addNeighbour(shear, point, n);
        slope[n] =
            (value.applyAsDouble(points.get(points.size() - 1)) / value.applyAsDouble(point) - 1)
                / steps.get(steps.size() - 1);
      }
      slopes.add(new DMatrixRMaj(slope));
    }
    List<double[]> cloud = prior.spread(0, 1000).stream().map(shear::of).toList();
    double[] mean =
        cloud.stream()
            .reduce(new double[size], (sum, point) -> Vectors.plus(sum, 1.0 / cloud.size(), point));
    var centred =
        new DMatrixRMaj(
            cloud.stream().map(point -> Vectors.plus(point, -1, mean)).toArray(double[][]::new));
    precision = new DMatrixRMaj(size, size);
    CommonOps_DDRM.multTransA(1.0 / cloud.size(), centred, centred, precision);
    CommonOps_DDRM.invert(precision);
  }

  /** The step turns round and shrinks until it stays within the ranges. */
  private void addNeighbour(Shear shear, double[] point, int axis) {
    for (double step = STEP; ; step *= -0.8) {
      double[] moved = shear.of(point);
      moved[axis] += step;
      if (shear.point(moved).isPresent()) {
        points.add(shear.point(moved).orElseThrow());
        steps.add(step);
        return;
      }
    }
  }

  @Override
  public List<double[]> points() {
    return points;
  }

  @Override
  public List<double[]> columns(List<double[]> anomalies) {
    return IntStream.range(0, steps.size())
        .mapToObj(
            n ->
                Vectors.times(
                    1 / steps.get(n),
                    Vectors.plus(
                        anomalies.get(n + n / size + 1), -1, anomalies.get(n / size * (size + 1)))))
        .toList();
  }

  @Override
  public double figure(DMatrixRMaj products) {
    double sum = 0;
    for (int p = 0; p < PROSPECTS; p++) {
      DMatrixRMaj information =
          CommonOps_DDRM.extract(products, p * size, (p + 1) * size, p * size, (p + 1) * size);
      CommonOps_DDRM.addEquals(information, precision);
      var solved = new DMatrixRMaj(size, 1);
      CommonOps_DDRM.solve(information, slopes.get(p), solved);
      sum += Math.sqrt(Math.max(0, CommonOps_DDRM.dot(slopes.get(p), solved)));
    }
    return 100 * WIDTH * sum / PROSPECTS;
  }

  @Override
  public double score(DMatrixRMaj products) {
    return -figure(products);
  }

  @Override
  public String label() {
    return "80 % range of the " + quantity.label().toLowerCase(Locale.ROOT);
  }
}
