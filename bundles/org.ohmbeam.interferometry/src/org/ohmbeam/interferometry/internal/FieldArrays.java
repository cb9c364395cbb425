package org.ohmbeam.interferometry.internal;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;

/**
 * Operations on complex vectors that are stored as arrays of alternating real and imaginary parts.
 */
final class FieldArrays {
  private FieldArrays() {}

  static double[] of(int size, IntFunction<Complex> values) {
    double[] field = new double[2 * size];
    for (int n = 0; n < size; n++) {
      add(field, n, values.apply(n));
    }
    return field;
  }

  static Complex get(double[] field, int n) {
    return new Complex(field[2 * n], field[2 * n + 1]);
  }

  static void add(double[] field, int n, Complex value) {
    field[2 * n] += value.re();
    field[2 * n + 1] += value.im();
  }

  static double norm(double[] field, IntPredicate among) {
    return Math.sqrt(
        IntStream.range(0, field.length / 2)
            .filter(among)
            .mapToDouble(n -> get(field, n).abs2())
            .sum());
  }
}
