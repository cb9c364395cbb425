package org.ohmbeam.core.earth;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;

/**
 * A rectilinear grid, given by the rising coordinates of its nodes along x, y and z in metres.
 * Methods number these axes 0, 1 and 2.
 */
public final class Grid implements Content {
  private final double[][] nodes;

  public Grid(double[] x, double[] y, double[] z) {
    nodes = new double[][] {rising("x", x), rising("y", y), rising("z", z)};
  }

  /** Reads a grid from the text "x0 x1 …; y0 y1 …; z0 z1 …", which {@link #toString} writes. */
  public static Grid parse(String text) {
    double[][] axes =
        Stream.of(text.split(";"))
            .map(
                axis -> Stream.of(axis.strip().split("\\s+")).mapToDouble(Numbers::parse).toArray())
            .toArray(double[][]::new);
    if (axes.length != 3) {
      throw new InputException("a grid needs the nodes of x, y and z, separated by semicolons");
    }
    return new Grid(axes[0], axes[1], axes[2]);
  }

  static double[] rising(String axis, double[] values) {
    if (values.length < 2) {
      throw new InputException(axis + " needs at least two values");
    }
    for (int i = 1; i < values.length; i++) {
      if (!(values[i] > values[i - 1] && Double.isFinite(values[i] - values[i - 1]))) {
        throw new InputException(
            "the values of %s must rise, but %s follows %s"
                .formatted(axis, Numbers.brief(values[i]), Numbers.brief(values[i - 1])));
      }
    }
    return values.clone();
  }

  /**
   * The index i of the interval from nodes[i] to nodes[i + 1] that holds a position, or of the
   * nearest interval if none does. The nodes must rise. A position on a node belongs to the
   * interval before it.
   */
  public static int intervalAt(double[] nodes, double position) {
    int found = Arrays.binarySearch(nodes, position + 0.0);
    return Math.max(0, Math.min(nodes.length - 2, (found >= 0 ? found : -found - 1) - 1));
  }

  /** A copy of the nodes along axis 0, 1 or 2. */
  public double[] nodes(int axis) {
    return nodes[axis].clone();
  }

  public double node(int axis, int index) {
    return nodes[axis][index];
  }

  public double width(int axis, int cell) {
    return nodes[axis][cell + 1] - nodes[axis][cell];
  }

  public double centre(int axis, int cell) {
    return (nodes[axis][cell + 1] + nodes[axis][cell]) / 2;
  }

  /** The number of cells along an axis. */
  public int cells(int axis) {
    return nodes[axis].length - 1;
  }

  /** The number of cells in the whole grid. */
  public long cells() {
    return (long) cells(0) * cells(1) * cells(2);
  }

  /** The index along an axis of the cell that holds a position, as {@link #intervalAt} finds it. */
  public int cellAt(int axis, double position) {
    return intervalAt(nodes[axis], position);
  }

  /** The range from the first node to the last along an axis. */
  public Interval extent(int axis) {
    return new Interval(nodes[axis][0], nodes[axis][cells(axis)]);
  }

  /** The same grid, shifted by a vector. */
  public Grid moved(Vec3 shift) {
    IntFunction<double[]> axis = a -> Arrays.stream(nodes[a]).map(v -> v + shift.get(a)).toArray();
    return new Grid(axis.apply(0), axis.apply(1), axis.apply(2));
  }

  /** The numbers of cells as text, such as "64 × 32 × 48". */
  public String size() {
    return cells(0) + " × " + cells(1) + " × " + cells(2);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid grid && Arrays.deepEquals(nodes, grid.nodes);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(nodes);
  }

  @Override
  public String toString() {
    return Stream.of(nodes)
        .map(axis -> Arrays.stream(axis).mapToObj(Numbers::exact).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; "));
  }
}
