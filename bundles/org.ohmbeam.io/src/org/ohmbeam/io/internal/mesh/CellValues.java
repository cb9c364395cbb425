package org.ohmbeam.io.internal;

import java.util.Arrays;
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

/**
 * Resistivities on a grid in any frame, with x running fastest and z slowest. NaN is a cell without
 * one.
 */
record Cells(Grid grid, double[] horizontal, double[] vertical) {
  static final double AIR = 1e8;
  private static final int MOST_RESAMPLED = 20_000_000;

  /** Where a cell stands in a file's order. */
  interface Order {
    int index(int i, int j, int k);
  }

  static Cells of(Cube cube) {
    double[] horizontal = new double[(int) cube.grid().cells()];
    double[] vertical = new double[horizontal.length];
    for (int cell = 0; cell < horizontal.length; cell++) {
      Optional<Resistivity> own = cube.at(cell);
      horizontal[cell] = own.isPresent() ? own.get().horizontal() : Double.NaN;
      vertical[cell] = own.isPresent() ? own.get().vertical() : Double.NaN;
    }
    return new Cells(cube.grid(), horizontal, vertical);
  }

  /** From the first node and the widths. */
  static double[] nodes(double first, double[] widths) {
    double[] nodes = new double[widths.length + 1];
    double at = first;
    for (int n = 0; n < nodes.length; n++) {
      // Widths are printed rounded, and a node must not miss an interface by their sum's error.
      nodes[n] = Math.abs(at - Math.rint(at)) < 1e-4 ? Math.rint(at) + 0.0 : Placement.tidy(at);
      if (n < widths.length && !(widths[n] > 0)) {
        throw new InputException(
            "the width of a cell must be positive, not " + Numbers.brief(widths[n]));
      }
      at += n < widths.length ? widths[n] : 0;
    }
    return nodes;
  }

  static double[] widths(Grid grid, int axis) {
    return IntStream.range(0, grid.cells(axis))
        .mapToDouble(n -> Placement.tidy(grid.width(axis, n)))
        .toArray();
  }

  /** So many equal cells. */
  static double[] even(Interval extent, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(n -> Placement.tidy(extent.min() + extent.length() * n / cells))
        .toArray();
  }

  /** From a file's order to ours. */
  static double[] gather(Grid grid, double[] values, Order order) {
    int nx = grid.cells(0);
    int ny = grid.cells(1);
    return IntStream.range(0, (int) grid.cells())
        .mapToDouble(n -> values[order.index(n % nx, n / nx % ny, n / nx / ny)])
        .toArray();
  }

  /** From our order to a file's. */
  static double[] scatter(Grid grid, double[] values, Order order) {
    int nx = grid.cells(0);
    int ny = grid.cells(1);
    double[] result = new double[values.length];
    for (int n = 0; n < values.length; n++) {
      result[order.index(n % nx, n / nx % ny, n / nx / ny)] = values[n];
    }
    return result;
  }

  /** Values of one of the choices of {@link Options#PROPERTY}, in Ω·m. */
  static double[] resistivities(double[] values, String property) {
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

  boolean isIsotropic() {
    return Arrays.equals(horizontal, vertical);
  }

  Cube cube() {
    return new Cube(grid, horizontal, vertical);
  }

  /** The grid in another frame, whose axes it must share. */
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
   * The same cells in another frame. If they lie askew there, finer ones take the value at their
   * centres, and those beside the cube have none, or else the nearest.
   */
  Cells placed(Placement place, boolean filled, Consumer<String> warnings) {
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

  /** The values at the centres of other cells. */
  Cells sampled(Grid target, Placement back, boolean filled) {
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
    return new Cells(target, newH, newV);
  }

  /** As a cube in the model's frame, from a file whose z is this. */
  Cube imported(Reading reading, String z) {
    return imported(
        reading,
        reading.place(z, "m", new Vec3(grid.extent(0).centre(), grid.extent(1).centre(), 0)));
  }

  Cube imported(Reading reading, Placement place) {
    return placed(place, false, text -> reading.warn("%s", text)).cube();
  }
}
