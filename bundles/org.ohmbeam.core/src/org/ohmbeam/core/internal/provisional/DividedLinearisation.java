package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;

/** Answers each question by running all tasks of some {@link DividedSensitivities}. */
record DividedLinearisation(DividedSensitivities work, double[] model, Progress progress)
    implements Linearisation {
  DividedLinearisation {
    Lengths.require("the model", model, work.problem().space().size());
  }

  @Override
  public double[] values() {
    double[] varying = varyingValues();
    double[] constant = work.constantValues(progress.part(1, 1));
    return IntStream.range(0, varying.length).mapToDouble(n -> constant[n] + varying[n]).toArray();
  }

  @Override
  public double[] varyingValues() {
    return sum(DividedSensitivities.Product.VARYING_VALUES, new double[0], work.problem().values());
  }

  @Override
  public double[] times(double[] v) {
    Lengths.require("v", v, model.length);
    return sum(DividedSensitivities.Product.TIMES, v, work.problem().values());
  }

  @Override
  public double[] transposedTimes(double[] w) {
    Lengths.require("w", w, work.problem().values());
    return sum(DividedSensitivities.Product.TRANSPOSED_TIMES, w, model.length);
  }

  @Override
  public double[] columnPower(double[] w) {
    Lengths.require("w", w, work.problem().values());
    return sum(DividedSensitivities.Product.COLUMN_POWER, w, model.length);
  }

  @Override
  public double[][] rows(int from, int to) {
    Objects.checkFromToIndex(from, to, work.problem().values());
    if ((to - from) * (model.length + 1L) >= Integer.MAX_VALUE) {
      throw new InputException(
          "%s rows of %s derivatives are too many at once; ask for them in blocks"
              .formatted(to - from, model.length));
    }
    double[][] rows = new double[to - from][];
    work.run(
        new DividedSensitivities.Request(
            DividedSensitivities.Product.ROWS, model, new double[0], from, to),
        0,
        work.tasks(),
        progress,
        part -> {
          for (int at = 0; at < part.length; at += model.length + 1) {
            rows[(int) part[at] - from] = Arrays.copyOfRange(part, at + 1, at + 1 + model.length);
          }
        });
    return rows;
  }

  private double[] sum(DividedSensitivities.Product product, double[] vector, int length) {
    double[] total = new double[length];
    work.run(
        new DividedSensitivities.Request(product, model, vector, 0, 0),
        0,
        work.tasks(),
        progress,
        part -> Arrays.setAll(total, n -> total[n] + part[n]));
    return total;
  }
}
