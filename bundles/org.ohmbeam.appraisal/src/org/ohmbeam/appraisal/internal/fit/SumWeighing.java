package org.ohmbeam.appraisal.internal.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Sums;

/** Weighs only the sums S d of an aperture, by the inverse of their covariance S C Sᵀ. */
final class SumWeighing implements Weighing {
  private static final int MOST_SUMS = 1000;

  private final Sums sums;
  private final int entries;
  private final DMatrixRMaj inverse;

  /**
   * @param all sums over the rows of the data. Those with a row that is not in use are left out.
   */
  SumWeighing(Sums all, DataErrors data, DataErrors.Covariance covariance, Progress progress) {
    entries = 2 * data.rows.length;
    sums =
        Sums.of(
            IntStream.range(0, all.size())
                .mapToObj(all::terms)
                .filter(
                    terms ->
                        terms.keySet().stream()
                            .allMatch(row -> Arrays.binarySearch(data.rows, row) >= 0))
                .map(
                    terms ->
                        terms.entrySet().stream()
                            .collect(
                                Collectors.toMap(
                                    term -> Arrays.binarySearch(data.rows, term.getKey()),
                                    Map.Entry::getValue)))
                .toList());
    if (sums.size() == 0 || sums.size() > MOST_SUMS) {
      throw new InputException(
          "steering: the aperture has %s sums of the chosen data, and 1 to %s can be fitted"
              .formatted(sums.size(), MOST_SUMS));
    }
    inverse =
        new DMatrixRMaj(
            Parallel.map(
                    size(),
                    progress,
                    "Weighing the sums",
                    n ->
                        sums.of(
                            covariance.times(
                                transposed(
                                    IntStream.range(0, size())
                                        .mapToDouble(k -> k == n ? 1 : 0)
                                        .toArray()))))
                .toArray(double[][]::new));
    // Apertures that overlap can repeat one another, which would make the covariance singular.
    IntStream.range(0, size())
        .forEach(n -> inverse.set(n, n, inverse.get(n, n) * (1 + 1e-8) + Double.MIN_NORMAL));
    if (!CommonOps_DDRM.invertSPD(inverse, inverse)) {
      throw new ArithmeticException("The covariance of the sums is singular.");
    }
  }

  @Override
  public double[] weigh(double[] x) {
    return transposed(
        CommonOps_DDRM.mult(inverse, new DMatrixRMaj(sums.of(x)), new DMatrixRMaj(size(), 1)).data);
  }

  @Override
  public int size() {
    return 2 * sums.size();
  }

  private double[] transposed(double[] y) {
    return sums.transposed(y, entries / 2);
  }
}
