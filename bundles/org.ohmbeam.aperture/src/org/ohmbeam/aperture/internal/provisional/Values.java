package org.ohmbeam.aperture.internal.provisional;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;

/** A complex vector: one value for each row of a survey, or one weight for each shot of a sum. */
public record Values(double[] re, double[] im) {
  public static Values zeros(int size) {
    return new Values(new double[size], new double[size]);
  }

  public static Values ones(int size) {
    return of(size, i -> Complex.ONE);
  }

  public static Values of(int size, IntFunction<Complex> values) {
    Values vector = zeros(size);
    for (int i = 0; i < size; i++) {
      vector.add(i, values.apply(i));
    }
    return vector;
  }

  /** A value for each of the rows, in their order. */
  public static Values of(int[] rows, IntFunction<Complex> values) {
    return of(rows.length, k -> values.apply(rows[k]));
  }

  public int size() {
    return re.length;
  }

  public Complex get(int i) {
    return new Complex(re[i], im[i]);
  }

  public double abs2(int i) {
    return re[i] * re[i] + im[i] * im[i];
  }

  public void add(int i, Complex value) {
    re[i] += value.re();
    im[i] += value.im();
  }

  /** Adds a x to this vector. */
  public void add(Complex a, Values x) {
    // Two short loops, because the compiler vectorises only small loop bodies.
    add(re, a.re(), x.re, -a.im(), x.im);
    add(im, a.re(), x.im, a.im(), x.re);
  }

  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  /** This vector plus a x. */
  public Values plus(double a, Values x) {
    var sum = new Values(re.clone(), im.clone());
    sum.add(new Complex(a, 0), x);
    return sum;
  }

  public Values times(Complex a) {
    Values product = zeros(size());
    product.add(a, this);
    return product;
  }

  public Values times(double a) {
    return times(new Complex(a, 0));
  }

  public Values conjugate() {
    return of(size(), i -> get(i).conjugate());
  }

  public Values at(int[] rows) {
    Values part = zeros(rows.length);
    for (int k = 0; k < rows.length; k++) {
      part.re[k] = re[rows[k]];
      part.im[k] = im[rows[k]];
    }
    return part;
  }

  /** Σ w F over the rows, with nothing conjugated: the sum of every aperture. */
  public Complex sum(int[] rows, Values weights) {
    double real = 0;
    double imag = 0;
    for (int k = 0; k < rows.length; k++) {
      real += weights.re[k] * re[rows[k]] - weights.im[k] * im[rows[k]];
      imag += weights.re[k] * im[rows[k]] + weights.im[k] * re[rows[k]];
    }
    return new Complex(real, imag);
  }

  /** x^H y, where this is x. */
  public Complex inner(Values y) {
    double real = 0;
    double imag = 0;
    for (int i = 0; i < re.length; i++) {
      real += re[i] * y.re[i] + im[i] * y.im[i];
      imag += re[i] * y.im[i] - im[i] * y.re[i];
    }
    return new Complex(real, imag);
  }

  public double norm2() {
    return inner(this).re();
  }

  /** The vector of length 1 in this direction; a uniform one if this has none. */
  public Values unit() {
    double length = Math.sqrt(norm2());
    return length > 0 ? times(1 / length) : ones(size()).times(1 / Math.sqrt(size()));
  }

  private static void add(double[] sum, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  /** (Σ |w|²)² / Σ |w|⁴: how many of the values carry the vector. */
  public double effectiveSize() {
    double fourth = IntStream.range(0, size()).mapToDouble(i -> abs2(i) * abs2(i)).sum();
    return fourth == 0 ? 0 : norm2() * norm2() / fourth;
  }
}
