package org.ohmbeam.appraisal.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * A layout with the figure that it reaches under the whole error model, on prospects that the
 * search has not seen.
 *
 * @param share the part of the budget that it may use
 * @param sum the joint sum that detects, if that is the goal
 */
record Judged(
    double share,
    SurveyLayout layout,
    Survey survey,
    double figure,
    double score,
    Optional<Sum> sum) {
  static Judged of(
      double share, SurveyLayout layout, Planned planned, Goal goal, Progress progress) {
    DataErrors.Covariance covariance = planned.data().stated(progress);
    List<double[]> columns = planned.columns();
    List<double[]> weighed =
        Parallel.map(
            columns.size(),
            progress.part(1, 1),
            "Judging the design",
            n -> covariance.solve(columns.get(n)));
    var products =
        new DMatrixRMaj(
            weighed.stream()
                .map(
                    own -> columns.stream().mapToDouble(other -> Vectors.dot(own, other)).toArray())
                .toArray(double[][]::new));
    Optional<Sum> sum = Optional.empty();
    if (goal instanceof Detection detection) {
      double[] shares = Detection.shares(products);
      double[] weights = new double[weighed.get(0).length];
      IntStream.range(0, shares.length)
          .forEach(n -> Vectors.add(weights, shares[n], weighed.get(n)));
      sum = Optional.of(new Sum(weights, Vectors.quantile(detection.scores(products), 0.5)));
    }
    return new Judged(
        share, layout, planned.data().survey, goal.figure(products), goal.score(products), sum);
  }

  /**
   * One sum of all the data.
   *
   * @param weights the factors of each datum's real and imaginary part, which give the sum a
   *     standard deviation of 1
   * @param z its median over the prospects
   */
  record Sum(double[] weights, double z) {}

  /** The expected z; NaN if the goal is not detection. */
  double z() {
    return sum.map(Sum::z).orElse(Double.NaN);
  }

  String frequencies(String between) {
    return layout.frequencies().stream().map(Numbers::brief).collect(Collectors.joining(between));
  }
}
