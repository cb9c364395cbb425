package org.ohmbeam.solver.grid.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Grid;

/**
 * A complex number on each edge of a grid, for as many sources as the kernels have lanes. A line is
 * the column of one component at node (i, j). Down z it holds the real parts of all lanes, then the
 * imaginary ones. Entries that belong to no edge stay zero.
 */
final class Field {
  final Kernels kernels;
  final int lanes;
  final double[][][] lines;
  private final int planes;
  private final int stride;

  Field(Grid grid, Kernels kernels) {
    this.kernels = kernels;
    lanes = kernels.lanes();
    planes = grid.cells(0) + 1;
    stride = grid.cells(1) + 1;
    lines = new double[3][planes * stride][2 * lanes * (grid.cells(2) + 1)];
  }

  /** Of one lane. */
  static double bytes(Grid grid) {
    return 3.0 * (grid.cells(0) + 1) * (grid.cells(1) + 1) * (16.0 * (grid.cells(2) + 1) + 20);
  }

  /** The field of one source. */
  record Lane(Field field, int index) {
    Complex get(int axis, int i, int j, int k) {
      double[] line = field.lines[axis][i * field.stride + j];
      return new Complex(
          line[2 * k * field.lanes + index], line[(2 * k + 1) * field.lanes + index]);
    }

    void add(int axis, int i, int j, int k, Complex value) {
      double[] line = field.lines[axis][i * field.stride + j];
      line[2 * k * field.lanes + index] += value.re();
      line[(2 * k + 1) * field.lanes + index] += value.im();
    }
  }

  Lane lane(int index) {
    return new Lane(this, index);
  }

  double[] newLine() {
    return new double[lines[0][0].length];
  }

  void clear(Slabs slabs) {
    forLines(slabs, (axis, n) -> Arrays.fill(lines[axis][n], 0));
  }

  /** this = a x + y, with a factor for each lane; either field may be this one. */
  void set(IntFunction<Complex> a, Field x, Field y, Slabs slabs) {
    double[] factors = new double[2 * lanes];
    for (int lane = 0; lane < lanes; lane++) {
      factors[lane] = a.apply(lane).re();
      factors[lanes + lane] = a.apply(lane).im();
    }
    forLines(
        slabs,
        (axis, n) -> kernels.combine(factors, x.lines[axis][n], y.lines[axis][n], lines[axis][n]));
  }

  /** Σ conj(this) other in each lane, summed in an order that does not depend on the threads. */
  Complex[] dot(Field other, Slabs slabs) {
    double[][] sums = new double[planes][2 * lanes];
    forLines(
        slabs, (axis, n) -> kernels.dot(lines[axis][n], other.lines[axis][n], sums[n / stride]));
    return IntStream.range(0, lanes)
        .mapToObj(
            lane ->
                Stream.of(sums)
                    .map(s -> new Complex(s[lane], s[lanes + lane]))
                    .reduce(Complex.ZERO, Complex::plus))
        .toArray(Complex[]::new);
  }

  double[] norm(Slabs slabs) {
    return Stream.of(dot(this, slabs)).mapToDouble(square -> Math.sqrt(square.re())).toArray();
  }

  private interface LineTask {
    void run(int axis, int line);
  }

  private void forLines(Slabs slabs, LineTask task) {
    slabs.forEach(
        planes,
        false,
        i -> {
          for (int axis = 0; axis < 3; axis++) {
            for (int n = i * stride; n < (i + 1) * stride; n++) {
              task.run(axis, n);
            }
          }
        });
  }
}
