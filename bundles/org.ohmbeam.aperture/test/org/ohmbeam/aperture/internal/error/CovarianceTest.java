package org.ohmbeam.aperture.internal.error;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.aperture.internal.Synthetic;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;

/** The quick forms of the covariance agree with the dense matrix that they stand for. */
class CovarianceTest {
  private static final Survey SURVEY = Synthetic.area(4, 0.25, 1);
  private static final int[] ROWS = IntStream.range(0, SURVEY.size()).toArray();

  private final Random random = new Random(5);
  private final ErrorModel model = new ErrorModel(SURVEY.size());

  /** A model with errors of every kind of sharing, at random shapes. */
  CovarianceTest() {
    model.addNoise(random.doubles(ROWS.length, 0.1, 2).toArray());
    List<Loadings> kinds =
        List.of(
            Loadings.SHARED,
            Loadings.SHARED,
            Loadings.byGroup(ROWS.length, SURVEY::receiverIndex),
            Loadings.smooth(
                ROWS.length,
                SURVEY::receiverIndex,
                List.of(row -> SURVEY.source(row).centre().x() / 700)),
            Loadings.smooth(
                ROWS.length,
                row -> 0,
                List.of(
                    row -> SURVEY.receiver(row).position().x() / 900,
                    row -> SURVEY.source(row).centre().y() / 1500)));
    for (Loadings loadings : kinds) {
      model.add(
          new ErrorMode(
              new Cause(Cause.Kind.EARTH, "", "", ""),
              Synthetic.random(ROWS.length, random),
              loadings));
    }
    model.add(
        new ErrorMode(
            new Cause(Cause.Kind.SHOT, "", "", ""),
            Synthetic.random(ROWS.length, random),
            Loadings.byGroup(ROWS.length, SURVEY::sourceIndex)));
  }

  /** C x, entry by entry from the definition. */
  private Values times(Values x) {
    Values product = Values.of(ROWS.length, row -> x.get(row).times(model.variance(row)));
    for (ErrorMode mode : model.modes) {
      Loadings loadings = mode.loadings();
      for (int number = 0; number < loadings.count(); number++) {
        int own = number;
        Values column =
            Values.of(
                ROWS.length,
                row ->
                    mode.shape()
                        .get(row)
                        .times(
                            IntStream.range(0, loadings.width())
                                .filter(k -> loadings.index(row, k) == own)
                                .mapToDouble(k -> loadings.weight(row, k))
                                .sum()));
        product.add(column.inner(x), column);
      }
    }
    return product;
  }

  private Errors byGather() {
    return new Errors(model, Regrouping.none(ROWS.length), gathers(), Progress.NONE);
  }

  private static List<int[]> gathers() {
    return List.of(
        Survey.group(ROWS, row -> 2 * SURVEY.receiverIndex(row) + SURVEY.frequencyIndex(row)));
  }

  @Test
  void theJointSolutionSolvesTheWholeCovariance() {
    Values side = Synthetic.random(ROWS.length, random);
    Values solution = new JointCovariance(model, SURVEY, ROWS, Progress.NONE).solve(side);
    assertEquals(0, times(solution).plus(-1, side).norm2() / side.norm2(), 1e-20);
  }

  @Test
  void theBudgetAndTheDrawsHaveTheVarianceOfASum() {
    Values weights = Synthetic.random(ROWS.length, random);
    double variance = weights.conjugate().inner(times(weights.conjugate())).re();
    Errors errors = byGather();
    assertEquals(
        1,
        errors.variances(ROWS, weights).values().stream().mapToDouble(v -> v).sum() / variance,
        1e-12);
    assertEquals(
        1,
        IntStream.range(0, 2000)
                .mapToDouble(run -> errors.draw(1, run, true).sum(ROWS, weights).abs2())
                .average()
                .orElseThrow()
            / variance,
        0.08);
  }

  @Test
  void eachGathersFewVectorsHoldItsErrors() {
    Errors errors = byGather();
    for (int[] rows : gathers()) {
      Values weights = Synthetic.random(rows.length, random);
      double condensed =
          IntStream.range(0, rows.length)
                  .mapToDouble(k -> weights.abs2(k) * errors.variance[rows[k]])
                  .sum()
              + errors.modes.stream().mapToDouble(mode -> mode.sum(rows, weights).abs2()).sum();
      assertEquals(
          1,
          condensed / errors.variances(rows, weights).values().stream().mapToDouble(v -> v).sum(),
          0.01);
    }
  }
}
