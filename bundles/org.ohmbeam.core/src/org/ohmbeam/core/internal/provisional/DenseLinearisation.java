package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;

/** A linearisation with few columns, whose whole Jacobian is computed once and then kept. */
public final class DenseLinearisation implements Linearisation {
  private final Supplier<double[]> values;
  private final Function<Ties, double[][]> jacobian;
  private final Ties ties;
  private Optional<double[][]> known = Optional.empty();

  private DenseLinearisation(
      Supplier<double[]> values, Function<Ties, double[][]> jacobian, Ties ties) {
    this.values = values;
    this.jacobian = jacobian;
    this.ties = ties;
  }

  /**
   * The linearisation at a model. Throws {@link InputException} unless the model fits the space.
   *
   * @param jacobian computes the rows of J, with a column for each unknown of the ties
   */
  public static Linearisation of(
      ModelSpace space,
      double[] model,
      Supplier<double[]> values,
      Function<Ties, double[][]> jacobian) {
    Lengths.require("the model", model, space.size());
    return new DenseLinearisation(values, jacobian, Ties.none(model.length));
  }

  @Override
  public double[] values() {
    return values.get();
  }

  @Override
  public double[] times(double[] v) {
    Lengths.require("v", v, ties.unknowns());
    return Stream.of(matrix())
        .mapToDouble(row -> IntStream.range(0, v.length).mapToDouble(n -> row[n] * v[n]).sum())
        .toArray();
  }

  @Override
  public double[] transposedTimes(double[] w) {
    double[][] rows = matrix();
    Lengths.require("w", w, rows.length);
    return IntStream.range(0, ties.unknowns())
        .mapToDouble(
            n -> IntStream.range(0, w.length).mapToDouble(row -> rows[row][n] * w[row]).sum())
        .toArray();
  }

  @Override
  public double[][] rows(int from, int to) {
    Objects.checkFromToIndex(from, to, matrix().length);
    return Arrays.copyOfRange(matrix(), from, to);
  }

  @Override
  public Linearisation tied(Ties next) {
    return new DenseLinearisation(values, jacobian, ties.then(next));
  }

  private synchronized double[][] matrix() {
    double[][] rows = known.orElseGet(() -> jacobian.apply(ties));
    known = Optional.of(rows);
    return rows;
  }

  @Override
  public boolean isStored() {
    return true;
  }
}
