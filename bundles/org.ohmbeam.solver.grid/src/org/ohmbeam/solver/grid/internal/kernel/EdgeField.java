package org.ohmbeam.solver.grid.internal.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.multigrid.Slabs;

/**
 * A complex number on each edge of a grid, such as the voltage along it or the right-hand side. It
 * holds the fields of several sources at once, one in each lane of the processor's vectors.
 *
 * <p>The values are stored in lines. A line is the vertical column of edges of one direction at the
 * horizontal node (i, j). For each depth it holds the real parts of all lanes, then their imaginary
 * parts. Entries that belong to no edge stay zero.
 */
public final class EdgeField {
  public final Kernels kernels;
  public final int lanes;
  public final double[][][] lines;
  private final int planes;
  private final int stride;

  public EdgeField(Grid grid, Kernels kernels) {
    this.kernels = kernels;
    lanes = kernels.lanes();
    planes = grid.cells(0) + 1;
    stride = grid.cells(1) + 1;
    lines = new double[3][planes * stride][2 * lanes * (grid.cells(2) + 1)];
  }

  /** The memory in bytes that one lane of a field takes on this grid. */
  public static double bytes(Grid grid) {
    return 3.0 * (grid.cells(0) + 1) * (grid.cells(1) + 1) * (16.0 * (grid.cells(2) + 1) + 20);
  }

  /** A view of one lane, which is the field of one source. */
  public record Lane(EdgeField field, int index) {
    public Complex get(int axis, int i, int j, int k) {
      double[] line = field.lines[axis][i * field.stride + j];
      return new Complex(
          line[2 * k * field.lanes + index], line[(2 * k + 1) * field.lanes + index]);
    }

    public void add(int axis, int i, int j, int k, Complex value) {
      double[] line = field.lines[axis][i * field.stride + j];
      line[2 * k * field.lanes + index] += value.re();
      line[(2 * k + 1) * field.lanes + index] += value.im();
    }
  }

  public Lane lane(int index) {
    return new Lane(this, index);
  }

  public double[] newLine() {
    return new double[lines[0][0].length];
  }

  public void clear(Slabs slabs) {
    forLines(slabs, (axis, n) -> Arrays.fill(lines[axis][n], 0));
  }

  /**
   * Sets this field to a x + y, with one factor a for each lane. Either x or y may be this field.
   */
  public void set(IntFunction<Complex> a, EdgeField x, EdgeField y, Slabs slabs) {
    double[] factors = new double[2 * lanes];
    for (int lane = 0; lane < lanes; lane++) {
      factors[lane] = a.apply(lane).re();
      factors[lanes + lane] = a.apply(lane).im();
    }
    forLines(
        slabs,
        (axis, n) -> kernels.combine(factors, x.lines[axis][n], y.lines[axis][n], lines[axis][n]));
  }

  /**
   * The inner product Σ conj(this) other in each lane. It is summed in a fixed order, so the result
   * does not depend on the number of threads.
   */
  public Complex[] dot(EdgeField other, Slabs slabs) {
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

  public double[] norm(Slabs slabs) {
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
