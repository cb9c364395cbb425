package org.ohmbeam.io.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;

/**
 * Resistivities in Ω·m on a grid in any frame, with x running fastest and z slowest. NaN marks a
 * cell that has no value.
 */
public record CellValues(Grid grid, double[] horizontal, double[] vertical) {
  public static final double AIR = 1e8;
  private static final int MOST_RESAMPLED = 20_000_000;

  /**
   * Gives the position in a file's list of values of the cell with the indices i, j and k along x,
   * y and z.
   */
  public interface Order {
    int index(int i, int j, int k);
  }

  public static CellValues of(Cube cube) {
    double[] horizontal = new double[(int) cube.grid().cells()];
    double[] vertical = new double[horizontal.length];
    for (int cell = 0; cell < horizontal.length; cell++) {
      Optional<Resistivity> own = cube.at(cell);
      horizontal[cell] = own.isPresent() ? own.get().horizontal() : Double.NaN;
      vertical[cell] = own.isPresent() ? own.get().vertical() : Double.NaN;
    }
    return new CellValues(cube.grid(), horizontal, vertical);
  }

  /** The nodes along one axis, from the first node and the widths of the cells. */
  public static double[] nodes(double first, double[] widths) {
    double[] nodes = new double[widths.length + 1];
    double at = first;
    for (int n = 0; n < nodes.length; n++) {
      // Widths are rounded in files, so their sum can just miss an interface. A node within 0.1 mm
      // of a whole metre is therefore put on it.
      nodes[n] = Math.abs(at - Math.rint(at)) < 1e-4 ? Math.rint(at) + 0.0 : Placement.tidy(at);
      if (n < widths.length && !(widths[n] > 0)) {
        throw new InputException(
            "the width of a cell must be positive, not " + Numbers.brief(widths[n]));
      }
      at += n < widths.length ? widths[n] : 0;
    }
    return nodes;
  }

  public static double[] widths(Grid grid, int axis) {
    return IntStream.range(0, grid.cells(axis))
        .mapToDouble(n -> Placement.tidy(grid.width(axis, n)))
        .toArray();
  }

  /** The nodes that divide an interval into equal cells. */
  public static double[] even(Interval extent, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(n -> Placement.tidy(extent.min() + extent.length() * n / cells))
        .toArray();
  }

  /** Reorders values from a file's order to ours. */
  public static double[] gather(Grid grid, double[] values, Order order) {
    int nx = grid.cells(0);
    int ny = grid.cells(1);
    return IntStream.range(0, (int) grid.cells())
        .mapToDouble(n -> values[order.index(n % nx, n / nx % ny, n / nx / ny)])
        .toArray();
  }

  /** Reorders values from our order to a file's. */
  public static double[] scatter(Grid grid, double[] values, Order order) {
    int nx = grid.cells(0);
    int ny = grid.cells(1);
    double[] result = new double[values.length];
    for (int n = 0; n < values.length; n++) {
      result[order.index(n % nx, n / nx % ny, n / nx / ny)] = values[n];
    }
    return result;
  }

  /**
   * Converts values to Ω·m. The property is one of the choices of {@link
   * FormatParameters#PROPERTY}.
   */
  public static double[] resistivities(double[] values, String property) {
    // Velocity in m/s follows the trend of Wirianto (2012, §5.3).
    DoubleUnaryOperator linear =
        property.equals("velocity")
            ? v -> Math.pow(v / 1700, 3.88)
            : property.startsWith("log10")
                ? v -> Math.pow(10, v)
                : property.startsWith("ln") ? Math::exp : v -> v;
    boolean inverse = property.endsWith("conductivity");
    return Arrays.stream(values).map(linear).map(v -> inverse ? 1 / v : v).toArray();
  }

  public boolean isIsotropic() {
    return Arrays.equals(horizontal, vertical);
  }

  /** The same values without the faces across which nothing changes. */
  CellValues merged() {
    int[] strides = {1, grid.cells(0), grid.cells(0) * grid.cells(1)};
    double[][] nodes = new double[3][0];
    for (int a = 0; a < 3; a++) {
      int axis = a;
      var needed = new BitSet();
      needed.set(0);
      needed.set(grid.cells(axis));
      for (int n = 0; n < horizontal.length; n++) {
        int index = n / strides[axis] % grid.cells(axis);
        if (index > 0
            && (horizontal[n] != horizontal[n - strides[axis]]
                || vertical[n] != vertical[n - strides[axis]])) {
          needed.set(index);
        }
      }
      nodes[axis] = needed.stream().mapToDouble(index -> grid.node(axis, index)).toArray();
    }
    return sampled(new Grid(nodes[0], nodes[1], nodes[2]), Placement.SAME, true);
  }

  public Cube cube() {
    return new Cube(grid, horizontal, vertical);
  }

  /** The grid in another frame, whose axes must be parallel to the grid's. */
  static Grid placed(Grid grid, Placement place) {
    double[][] nodes = new double[3][0];
    for (int a = 0; a < 3; a++) {
      int own = a;
      int other = a == 2 || Math.abs(place.u().x()) > Math.abs(place.u().y()) ? a : 1 - a;
      double x = grid.extent(0).centre();
      double y = grid.extent(1).centre();
      nodes[other] =
          Arrays.stream(grid.nodes(a))
              .map(n -> place.point(own == 0 ? n : x, own == 1 ? n : y, n).get(other))
              .sorted()
              .toArray();
    }
    return new Grid(nodes[0], nodes[1], nodes[2]);
  }

  /**
   * The cells in another frame. If they are not parallel to its axes, they are resampled to a finer
   * grid that is.
   *
   * @param filled whether new cells outside the old grid take the nearest value; otherwise they
   *     have none
   */
  CellValues placed(Placement place, boolean filled, Consumer<String> warnings) {
    if (place.equals(Placement.SAME)) {
      return this;
    }
    if (place.isAligned(0.1 / Math.max(grid.cells(0), grid.cells(1)))) {
      return sampled(placed(grid, place), place.inverse(), true);
    }
    List<Vec3> corners =
        IntStream.range(0, 4)
            .mapToObj(
                c ->
                    place.point(
                        grid.node(0, c % 2 * grid.cells(0)),
                        grid.node(1, c / 2 * grid.cells(1)),
                        0))
            .toList();
    Interval x = Interval.of(corners.stream().mapToDouble(Vec3::x));
    Interval y = Interval.of(corners.stream().mapToDouble(Vec3::y));
    double step =
        Math.max(
            Math.min(
                    place.u().norm() * Arrays.stream(widths(grid, 0)).min().orElseThrow(),
                    place.v().norm() * Arrays.stream(widths(grid, 1)).min().orElseThrow())
                / 2,
            Math.max(x.length(), y.length())
                / Math.sqrt(Math.min(MOST_RESAMPLED, 16.0 * grid.cells()) / grid.cells(2)));
    var target =
        new Grid(
            even(x, (int) Math.ceil(x.length() / step)),
            even(y, (int) Math.ceil(y.length() / step)),
            Arrays.stream(grid.nodes(2)).map(z -> place.point(0, 0, z).z()).sorted().toArray());
    warnings.accept(
        "the cells lie %s° askew, and were resampled to %s m. A georeference whose bearing follows them keeps them exact."
            .formatted(
                Numbers.rounded(Math.IEEEremainder(place.u().azimuth(), 90), 6),
                Numbers.rounded(step, 3)));
    return sampled(target, place.inverse(), filled);
  }

  /**
   * Samples the values at the centres of another grid's cells.
   *
   * @param back the change from that grid's frame to this one's
   * @param filled whether cells beside this grid take the nearest value; otherwise they have none
   */
  public CellValues sampled(Grid target, Placement back, boolean filled) {
    int columns = target.cells(0) * target.cells(1);
    double[] newH = new double[Limits.require(target.cells(), Limits.CELLS, "cells")];
    double[] newV = new double[newH.length];
    int[] sources = new int[columns];
    for (int n = 0; n < columns; n++) {
      Vec3 at =
          back.point(
              target.centre(0, n % target.cells(0)), target.centre(1, n / target.cells(0)), 0);
      sources[n] =
          filled || grid.extent(0).contains(at.x()) && grid.extent(1).contains(at.y())
              ? grid.cellAt(0, at.x()) + grid.cells(0) * grid.cellAt(1, at.y())
              : -1;
    }
    for (int k = 0; k < target.cells(2); k++) {
      int slice =
          grid.cells(0) * grid.cells(1) * grid.cellAt(2, back.point(0, 0, target.centre(2, k)).z());
      for (int n = 0; n < columns; n++) {
        newH[k * columns + n] = sources[n] < 0 ? Double.NaN : horizontal[slice + sources[n]];
        newV[k * columns + n] = sources[n] < 0 ? Double.NaN : vertical[slice + sources[n]];
      }
    }
    return new CellValues(target, newH, newV);
  }

  /**
   * The cells as a cube in the model's frame.
   *
   * @param z "depth" or "elevation", whichever the file's z is by default
   */
  public Cube imported(Reading reading, String z) {
    return imported(
        reading,
        reading.place(z, "m", new Vec3(grid.extent(0).centre(), grid.extent(1).centre(), 0)));
  }

  public Cube imported(Reading reading, Placement place) {
    return placed(place.linear(), false, text -> reading.warn("%s", text)).cube();
  }
}
