package org.ohmbeam.appraisal.internal.fit;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.appraisal.internal.sample.Vectors;

/**
 * The weight W of a fit, with which a residual r has the misfit χ² = rᵀ W r. Any thread may use it.
 */
public interface Weighing {
  /** W x. */
  double[] weigh(double[] x);

  /** The number of real data, which is the misfit to expect. */
  int size();

  /**
   * The factor by which the errors' variance would have to grow to explain a residual. It is 1 if
   * chance explains it.
   */
  default double excess(double[] residual) {
    return excess(Vectors.dot(residual, weigh(residual)), size());
  }

  /**
   * The same for a sum of squares with the mean {@code expected}. Chance explains four of its
   * standard deviations, and a tenth of that mean.
   */
  static double excess(double squares, double expected) {
    return squares > expected + Math.max(4 * Math.sqrt(2 * expected) + 4, 0.1 * expected)
        ? squares / Math.max(1, expected)
        : 1;
  }

  /** The length of x in standard deviations of the errors. */
  default double norm(double[] x) {
    return Math.sqrt(Math.max(0, Vectors.dot(x, weigh(x))));
  }

  /**
   * The weight once these errors are added, each with one standard normal factor. It follows from
   * Woodbury's identity.
   */
  default Weighing plus(List<double[]> errors) {
    Weighing before = this;
    List<double[]> weighed = errors.stream().map(this::weigh).toList();
    var inverse = CommonOps_DDRM.identity(errors.size());
    IntStream.range(0, inverse.getNumElements())
        .forEach(
            n ->
                inverse.plus(
                    n, Vectors.dot(errors.get(n / errors.size()), weighed.get(n % errors.size()))));
    CommonOps_DDRM.invert(inverse);
    UnaryOperator<double[]> numbers =
        x -> {
          var product = new DMatrixRMaj(errors.size(), 1);
          return CommonOps_DDRM.mult(
                  inverse,
                  new DMatrixRMaj(
                      weighed.stream().mapToDouble(own -> Vectors.dot(own, x)).toArray()),
                  product)
              .data;
        };
    return new Weighing() {
      @Override
      public double[] weigh(double[] x) {
        return before.weigh(rest(x));
      }

      @Override
      public int size() {
        return before.size();
      }

      @Override
      public double excess(double[] residual) {
        return before.excess(rest(residual));
      }

      /** What is left of x once the added errors have explained their part. */
      private double[] rest(double[] x) {
        double[] rest = x.clone();
        double[] shares = numbers.apply(x);
        IntStream.range(0, shares.length)
            .forEach(n -> Vectors.add(rest, -shares[n], errors.get(n)));
        return rest;
      }
    };
  }
}
