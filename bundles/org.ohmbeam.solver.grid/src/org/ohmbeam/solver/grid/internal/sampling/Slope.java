package org.ohmbeam.solver.grid.internal.sampling;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;

/**
 * Interpolates a field beside a sloping surface. The cells that the surface cuts hold a mixture of
 * the fields on its two sides. So each column of the grid is read only where it is clear of those
 * cells, and is extrapolated to the same height above or below the surface as the point has.
 *
 * @param layer the index of the layer whose field is wanted
 */
record Slope(Earth earth, Grid grid, int layer) {
  /**
   * Values within this fraction of a cell of the cut cells are not used, because the grid's
   * staircase disturbs them.
   */
  private static final double MARGIN = 0.4;

  /** The depths of the layer's top and bottom at a point of the map. */
  private Interval depths(double x, double y) {
    return new Interval(
        earth.layers().get(layer).topAt(x, y),
        earth.layers().stream()
            .skip(layer + 1)
            .mapToDouble(l -> l.topAt(x, y))
            .min()
            .orElse(Double.POSITIVE_INFINITY));
  }

  /** The depths that lie inside the layer at every node of a horizontal range of nodes. */
  private Interval clear(int fromI, int toI, int fromJ, int toJ) {
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (int i = Math.max(0, fromI); i <= Math.min(grid.cells(0), toI); i++) {
      for (int j = Math.max(0, fromJ); j <= Math.min(grid.cells(1), toJ); j++) {
        Interval depths = depths(grid.node(0, i), grid.node(1, j));
        top = Math.max(top, depths.min());
        bottom = Math.min(bottom, depths.max());
      }
    }
    return new Interval(top, bottom);
  }

  /** Whether a stencil at this point would reach a surface of the layer that is not level. */
  boolean isNear(Vec3 point) {
    int i = grid.cellAt(0, point.x());
    int j = grid.cellAt(1, point.y());
    int k = grid.cellAt(2, point.z());
    Interval clear = clear(i - 3, i + 4, j - 3, j + 4);
    return earth.layers().get(layer).relief().isPresent()
            && clear.min() > grid.node(2, Math.max(0, k - 3))
        || earth.layers().stream()
                .skip(layer + 1)
                .anyMatch(l -> l.relief().isPresent() && l.tops().contains(clear.max()))
            && clear.max() < grid.node(2, Math.min(grid.cells(2), k + 4));
  }

  /**
   * The vertical weights in the column (i, j), or nothing if the layer is too thin there.
   *
   * @param means for each axis, whether the values belong to cells and not to nodes
   */
  Optional<Stencil> column(Vec3 point, int i, int j, boolean[] means) {
    Interval here = depths(point.x(), point.y());
    Interval there = depths(place(0, i, means), place(1, j, means));
    double depth =
        point.z()
            + (here.max() - point.z() < point.z() - here.min()
                ? there.max() - here.max()
                : there.min() - here.min());
    Interval clear = clear(means[0] ? i : i - 1, i + 1, means[1] ? j : j - 1, j + 1);
    int top = grid.cellAt(2, Math.nextUp(clear.min()));
    int bottom = grid.cellAt(2, clear.max());
    double from = grid.node(2, top + 1) + MARGIN * grid.width(2, top);
    double to = grid.node(2, bottom) - MARGIN * grid.width(2, bottom);
    int[] usable =
        IntStream.range(1, grid.cells(2))
            .filter(k -> place(2, k, means) >= from && place(2, k, means) <= to)
            .toArray();
    if (usable.length == 0) {
      return Optional.empty();
    }
    // Extrapolate by a parabola through three values. Spacing them at half their distance from the
    // point keeps the weights small.
    IntToDoubleFunction distance = n -> Math.abs(place(2, usable[n], means) - depth);
    int nearest =
        IntStream.range(0, usable.length)
            .boxed()
            .min(Comparator.comparingDouble(distance::applyAsDouble))
            .orElseThrow();
    int step =
        (int)
            Math.max(
                1,
                Math.min(
                    (usable.length - 1) / 2,
                    Math.round(
                        0.5 * distance.applyAsDouble(nearest) / grid.width(2, usable[nearest]))));
    int count = Math.min(3, 1 + (usable.length - 1) / step);
    int first = Math.max(0, Math.min(nearest - step, usable.length - 1 - (count - 1) * step));
    double[] z =
        IntStream.range(0, count)
            .mapToDouble(n -> place(2, usable[first + n * step], means))
            .toArray();
    double[] weights = new double[(count - 1) * step + 1];
    IntStream.range(0, count).forEach(n -> weights[n * step] = Stencil.lagrange(z, n, -1, depth));
    return Optional.of(new Stencil(usable[first], weights));
  }

  private double place(int axis, int index, boolean[] means) {
    return means[axis] ? grid.centre(axis, index) : grid.node(axis, index);
  }
}
