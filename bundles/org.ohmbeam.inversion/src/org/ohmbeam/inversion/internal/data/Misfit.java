package org.ohmbeam.inversion.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Expresses data of any kind as the residual C v − target, whose noise is independent and of unit
 * variance. The vector v holds the modelled sums of a survey by frequency, with real and imaginary
 * parts in turn.
 *
 * @param matrix C, which divides by the errors and, for data in time, transforms to time
 * @param weighing gives the residual of data that were modelled directly for the observed rows
 */
public record Misfit(
    Survey survey,
    Sums sums,
    Sparse matrix,
    double[] target,
    Function<DataSet, double[]> weighing) {
  /**
   * A sum is dropped if less than this share of its noise is independent of the earlier sums.
   * Whitening it would only magnify the error of the solver.
   */
  private static final double DEPENDENT = 0.05;

  public double[] residual(double[] values) {
    return RealVectors.plus(matrix.times(values), -1, target);
  }

  public Misfit withTarget(double[] other) {
    return new Misfit(survey, sums, matrix, other, weighing);
  }

  /**
   * The misfit of sums of data by frequency. Every row must have a value and an error. Sums that
   * share rows have correlated noise, which Gram-Schmidt orthogonalisation removes.
   */
  public static Misfit of(DataSet data, Sums sums) {
    Survey survey = data.survey();
    var matrix = new Sparse(2 * sums.size());
    if (sums.rows().length == data.size() && sums.size() == data.size()) {
      for (int n = 0; n < 2 * data.size(); n++) {
        matrix.add(
            new int[] {n},
            new double[] {
              1
                  / data.error(sums.rows()[n / 2])
                  / sums.terms(n / 2).values().iterator().next().abs()
            });
      }
    } else {
      IntStream.range(0, sums.size())
          .boxed()
          .collect(
              Collectors.groupingBy(
                  s -> {
                    int row = sums.rows()[sums.starts()[s]];
                    return List.of(
                        survey.frequencyIndex(row),
                        survey.receiverIndex(row),
                        survey.component(row));
                  },
                  LinkedHashMap::new,
                  Collectors.toList()))
          .values()
          .forEach(gather -> whiten(data, sums, gather, matrix));
    }
    return new Misfit(
        survey,
        sums,
        matrix,
        matrix.times(sums.of(data::value)),
        modelled -> matrix.times(sums.of(row -> modelled.value(row).minus(data.value(row)))));
  }

  private static void whiten(DataSet data, Sums sums, List<Integer> gather, Sparse matrix) {
    List<Integer> rows =
        gather.stream().flatMap(s -> sums.terms(s).keySet().stream()).distinct().toList();
    // A vector holds a combination of sums: first its noise from each row, then its factor on each
    // sum. Only the noise counts in the inner product.
    var basis = new ArrayList<Complex[]>();
    for (int s = 0; s < gather.size(); s++) {
      Map<Integer, Complex> terms = sums.terms(gather.get(s));
      int own = rows.size() + s;
      Complex[] vector = new Complex[rows.size() + gather.size()];
      Arrays.setAll(
          vector,
          n ->
              n < rows.size()
                  ? terms.getOrDefault(rows.get(n), Complex.ZERO).times(data.error(rows.get(n)))
                  : n == own ? Complex.ONE : Complex.ZERO);
      double whole = inner(vector, vector, rows.size()).re();
      for (Complex[] earlier : basis) {
        Complex share = inner(earlier, vector, rows.size());
        Arrays.setAll(vector, n -> vector[n].minus(earlier[n].times(share)));
      }
      double left = inner(vector, vector, rows.size()).re();
      if (left > DEPENDENT * DEPENDENT * whole) {
        Arrays.setAll(vector, n -> vector[n].times(1 / Math.sqrt(left)));
        basis.add(vector);
        int[] columns =
            IntStream.range(0, 2 * (s + 1)).map(n -> 2 * gather.get(n / 2) + n % 2).toArray();
        IntFunction<Complex> factor = n -> vector[rows.size() + n / 2];
        matrix.add(
            columns,
            RealVectors.of(
                columns.length, n -> n % 2 == 0 ? factor.apply(n).re() : -factor.apply(n).im()));
        matrix.add(
            columns,
            RealVectors.of(
                columns.length, n -> n % 2 == 0 ? factor.apply(n).im() : factor.apply(n).re()));
      }
    }
  }

  private static Complex inner(Complex[] x, Complex[] y, int length) {
    Complex sum = Complex.ZERO;
    for (int n = 0; n < length; n++) {
      sum = sum.plus(x[n].conjugate().times(y[n]));
    }
    return sum;
  }
}
