package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.earth.Grid;

/**
 * Builds the coarse grids of the multigrid method, by semicoarsening that suits any stretching.
 * Each level joins only those pairs of cells that are narrower than a limit, which about doubles
 * from level to level. So a cell is coarsened along its short sides first, and those are the
 * directions in which relaxation has made the error smooth.
 */
public final class Coarsening {
  /**
   * A level that keeps more than this fraction of the cells costs more than it helps, and is
   * coarsened further.
   */
  private static final double WORTH = 0.7;

  private Coarsening() {}

  /**
   * The ever coarser grids below this one, down to 2 × 2 columns of cells. Nodes at the kept depths
   * stay on every level.
   */
  public static List<Grid> below(Grid finest, DoublePredicate keptDepth) {
    var grids = new ArrayList<Grid>();
    Grid grid = finest;
    while (grid.cells(0) > 2 || grid.cells(1) > 2) {
      Grid from = grid;
      double width = 2.5 * Math.min(narrowest(from, 0), narrowest(from, 1));
      do {
        grid =
            new Grid(
                joined(from, 0, width, x -> false),
                joined(from, 1, width, y -> false),
                joined(from, 2, width, keptDepth));
        width *= 1.25;
      } while (grid.cells() > WORTH * from.cells()
              && (grid.cells(0) > (from.cells(0) + 3) / 2
                  || grid.cells(1) > (from.cells(1) + 3) / 2)
          || grid.cells(0) + grid.cells(1) == from.cells(0) + from.cells(1));
      grids.add(grid);
    }
    return grids;
  }

  /** Half the width of the narrowest pair of cells. */
  private static double narrowest(Grid grid, int axis) {
    return grid.cells(axis) <= 2
        ? Double.POSITIVE_INFINITY
        : IntStream.range(1, grid.cells(axis))
            .mapToDouble(n -> (grid.node(axis, n + 1) - grid.node(axis, n - 1)) / 2)
            .min()
            .orElseThrow();
  }

  private static double[] joined(Grid grid, int axis, double width, DoublePredicate kept) {
    DoubleStream.Builder nodes = DoubleStream.builder().add(grid.node(axis, 0));
    int cells = grid.cells(axis);
    int left = cells;
    for (int n = 1; n <= cells; n++) {
      if (n < cells
          && left > 2
          && !kept.test(grid.node(axis, n))
          && (grid.node(axis, n + 1) - grid.node(axis, n - 1) <= width
              || 5 * Math.min(grid.width(axis, n - 1), grid.width(axis, n)) <= width)) {
        n++;
        left--;
      }
      nodes.add(grid.node(axis, n));
    }
    return nodes.build().toArray();
  }
}
