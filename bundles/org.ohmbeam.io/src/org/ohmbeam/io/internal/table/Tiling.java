package org.ohmbeam.io.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.io.internal.Limits;

/** Recognises boxes that are the cells of one cube. */
final class Tiling {
  private Tiling() {}

  /**
   * The cube of the boxes. It is empty unless each box is one cell of a common grid, and they fill
   * at least a tenth of any grid of over 10,000 cells.
   */
  static Optional<Cube> of(List<Body> boxes) {
    if (!boxes.stream().allMatch(body -> body.shape().isBounded())) {
      return Optional.empty();
    }
    IntFunction<double[]> nodes =
        a ->
            boxes.stream()
                .map(body -> extent(body, a))
                .distinct()
                .flatMapToDouble(e -> DoubleStream.of(e.min() + 0.0, e.max() + 0.0))
                .sorted()
                .distinct()
                .toArray();
    var grid = new Grid(nodes.apply(0), nodes.apply(1), nodes.apply(2));
    if (grid.cells() > Math.min(Limits.CELLS, Math.max(1e4, 10.0 * boxes.size()))) {
      return Optional.empty();
    }
    double[] horizontal = DoubleStream.generate(() -> Double.NaN).limit(grid.cells()).toArray();
    double[] vertical = horizontal.clone();
    for (Body body : boxes) {
      int cell = 0;
      for (int a = 2; a >= 0; a--) {
        int index = grid.cellAt(a, extent(body, a).max());
        if (grid.node(a, index) != extent(body, a).min()) {
          return Optional.empty();
        }
        cell = cell * grid.cells(a) + index;
      }
      horizontal[cell] = body.resistivity().horizontal();
      vertical[cell] = body.resistivity().vertical();
    }
    return Optional.of(new Cube(grid, horizontal, vertical));
  }

  private static Interval extent(Body body, int axis) {
    var box = (Box) body.shape();
    return axis == 0 ? box.x() : axis == 1 ? box.y() : box.depths();
  }
}
