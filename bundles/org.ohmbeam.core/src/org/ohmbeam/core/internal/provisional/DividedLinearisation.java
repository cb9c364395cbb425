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
    return run(DividedSensitivities.Product.VARYING_VALUES, new double[0], 0, 0);
  }

  @Override
  public double[] times(double[] v) {
    Lengths.require("v", v, model.length);
    return run(DividedSensitivities.Product.TIMES, v, 0, 0);
  }

  @Override
  public double[] transposedTimes(double[] w) {
    Lengths.require("w", w, work.problem().values());
    return run(DividedSensitivities.Product.TRANSPOSED_TIMES, w, 0, 0);
  }

  @Override
  public double[] columnPower(double[] w) {
    Lengths.require("w", w, work.problem().values());
    return run(DividedSensitivities.Product.COLUMN_POWER, w, 0, 0);
  }

  @Override
  public double[][] rows(int from, int to) {
    Objects.checkFromToIndex(from, to, work.problem().values());
    if ((long) (to - from) * model.length >= Integer.MAX_VALUE) {
      throw new InputException(
          "%s rows of %s derivatives are too many at once; ask for them in blocks"
              .formatted(to - from, model.length));
    }
    double[] all = run(DividedSensitivities.Product.ROWS, new double[0], from, to);
    return IntStream.range(0, to - from)
        .mapToObj(row -> Arrays.copyOfRange(all, row * model.length, (row + 1) * model.length))
        .toArray(double[][]::new);
  }

  private double[] run(DividedSensitivities.Product product, double[] vector, int from, int to) {
    return work.run(
        new DividedSensitivities.Request(product, model, vector, from, to),
        0,
        work.tasks(),
        progress);
  }
}
