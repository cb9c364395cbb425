package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;

/**
 * Weighted sums of a survey's rows, such as an aperture makes. The rows of an aperture's sum share
 * the position and the component of their receiver. The arrays must not be changed.
 *
 * @param starts the index in {@code rows} at which each sum begins, and then the end of the last
 * @param rows the survey's row of each term
 * @param weights the complex weight of each term, with real and imaginary parts in turn
 */
public record Sums(int[] starts, int[] rows, double[] weights) {
  /** An aperture's sums as a product of its analysis. They are listed only on request. */
  public record Frozen(Supplier<Sums> sums) implements Content {}

  /** One sum for each row, with a weight of 1. */
  public static Sums single(int rows) {
    return new Sums(
        IntStream.rangeClosed(0, rows).toArray(),
        IntStream.range(0, rows).toArray(),
        IntStream.range(0, 2 * rows).mapToDouble(n -> 1 - n % 2).toArray());
  }

  /** Builds sums from one map each, which gives the weight of every row in that sum. */
  public static Sums of(List<Map<Integer, Complex>> sums) {
    int[] starts = new int[sums.size() + 1];
    for (int s = 0; s < sums.size(); s++) {
      starts[s + 1] = starts[s] + sums.get(s).size();
    }
    return new Sums(
        starts,
        sums.stream().flatMap(sum -> sum.keySet().stream()).mapToInt(row -> row).toArray(),
        sums.stream()
            .flatMap(sum -> sum.values().stream())
            .flatMapToDouble(w -> DoubleStream.of(w.re(), w.im()))
            .toArray());
  }

  public int size() {
    return starts.length - 1;
  }

  /** The weight of each row of one sum, in order. */
  public Map<Integer, Complex> terms(int sum) {
    Map<Integer, Complex> terms = new LinkedHashMap<>();
    for (int n = starts[sum]; n < starts[sum + 1]; n++) {
      terms.put(rows[n], new Complex(weights[2 * n], weights[2 * n + 1]));
    }
    return terms;
  }

  /** Sums the values of the rows. The result holds real and imaginary parts in turn. */
  public double[] of(IntFunction<Complex> values) {
    double[] sums = new double[2 * size()];
    for (int s = 0; s < size(); s++) {
      for (int n = starts[s]; n < starts[s + 1]; n++) {
        Complex term = values.apply(rows[n]).times(new Complex(weights[2 * n], weights[2 * n + 1]));
        sums[2 * s] += term.re();
        sums[2 * s + 1] += term.im();
      }
    }
    return sums;
  }

  /** Sums a vector that holds the real and the imaginary part of each row in turn. */
  public double[] of(double[] values) {
    return of(row -> new Complex(values[2 * row], values[2 * row + 1]));
  }

  /** Whether these sums only repeat the rows of a survey of this size. */
  public boolean isSingle(int size) {
    Sums single = single(size);
    return Arrays.equals(starts, single.starts)
        && Arrays.equals(rows, single.rows)
        && Arrays.equals(weights, single.weights);
  }

  /**
   * The transpose of {@link #of(double[])}, which spreads a value for each sum over its rows with
   * the conjugate weights.
   *
   * @param count the number of rows of the survey
   */
  public double[] transposed(double[] values, int count) {
    double[] spread = new double[2 * count];
    for (int s = 0; s < size(); s++) {
      for (int n = starts[s]; n < starts[s + 1]; n++) {
        spread[2 * rows[n]] +=
            weights[2 * n] * values[2 * s] + weights[2 * n + 1] * values[2 * s + 1];
        spread[2 * rows[n] + 1] +=
            weights[2 * n] * values[2 * s + 1] - weights[2 * n + 1] * values[2 * s];
      }
    }
    return spread;
  }
}
