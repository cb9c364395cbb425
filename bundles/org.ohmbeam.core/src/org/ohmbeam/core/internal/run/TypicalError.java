package org.ohmbeam.core.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Merit;

/** Sums up a solver's estimates of the error of each datum. */
public final class TypicalError {
  private TypicalError() {}

  /**
   * The relative error that 95 % of the data stay below, in per cent. Each error is relative to the
   * largest component of E or H for its source and receiver, because symmetry can make a single
   * component almost zero. It is empty if no error is known.
   *
   * @param errors for each row, in the unit of the data; NaN if unknown
   * @param limit a larger relative error than this gets a warning
   */
  public static Optional<Merit> of(DataSet data, double[] errors, double limit, Progress progress) {
    Survey survey = data.survey();
    IntFunction<Object> pair =
        row ->
            List.of(
                survey.frequencyIndex(row),
                survey.sourceIndex(row),
                survey.receiverIndex(row),
                survey.component(row).isMagnetic());
    Map<Object, Double> largest = new HashMap<>();
    IntStream.range(0, errors.length)
        .forEach(row -> largest.merge(pair.apply(row), data.value(row).abs(), Math::max));
    double[] relative =
        IntStream.range(0, errors.length)
            .mapToDouble(
                row ->
                    errors[row]
                        / Math.max(
                            largest.getOrDefault(pair.apply(row), 0.0),
                            Noise.DEFAULT.floor(survey.component(row)) / 10))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (relative.length == 0) {
      return Optional.empty();
    }
    double typical = relative[(int) (0.95 * (relative.length - 1))];
    if (typical > limit) {
      progress.warn(
          "The solver's estimated error is "
              + Numbers.percent(typical)
              + ". A finer resolution lowers it.");
    }
    return Optional.of(
        new Merit("error_estimate", "Estimated error of 95 % of the data", 100 * typical, "%"));
  }
}
