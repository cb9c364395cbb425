package org.ohmbeam.core.internal;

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
 * Weighted sums of a survey's rows, as an aperture makes them. The rows of one sum share a
 * receiver's place and component.
 *
 * @param starts where each sum begins in {@code rows}, and where the last one ends
 * @param weights real and imaginary parts in turn
 */
public record Sums(int[] starts, int[] rows, double[] weights) {
  /** An aperture's sums, which are listed only if they are wanted. */
  public record Frozen(Supplier<Sums> sums) implements Content {}

  /** Each row by itself. */
  public static Sums single(int rows) {
    return new Sums(
        IntStream.rangeClosed(0, rows).toArray(),
        IntStream.range(0, rows).toArray(),
        IntStream.range(0, 2 * rows).mapToDouble(n -> 1 - n % 2).toArray());
  }

  /** From the weight of each row in each sum. */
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

  /** The sums of the rows' values: real and imaginary parts in turn. */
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
}
