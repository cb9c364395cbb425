package org.ohmbeam.solver.grid.internal.design;

import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.solver.grid.internal.kernel.Level;
import org.ohmbeam.solver.grid.internal.kernel.StripField;
import org.ohmbeam.solver.grid.internal.kernel.StripLayout;
import org.ohmbeam.solver.grid.internal.multigrid.Coarsening;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeSolver;

/**
 * Estimates the memory that solves on a grid need, and decides how many sources to solve side by
 * side.
 */
public final class Budget {

  private final Grid grid;

  /**
   * The bytes that all sources share, for the earth and the factorised levels, and the bytes that
   * the fields of each source add.
   */
  private final double shared;

  private final double each;

  public Budget(Grid grid) {
    this.grid = grid;
    List<StripLayout> levels =
        Stream.concat(Stream.of(grid), Coarsening.below(grid, z -> false).stream())
            .map(StripLayout::of)
            .toList();
    // The masses take half the room of a field, and so do the cells' conductivities.
    shared = EdgeField.bytes(grid) + levels.stream().mapToDouble(Level::bytes).sum();
    // Each coarse level has a residual and a correction.
    each =
        EdgeSolver.bytes(grid) + 2 * levels.stream().skip(1).mapToDouble(StripField::bytes).sum();
  }

  /**
   * The bytes of the Java heap that can be filled with long-lived arrays, leaving room for garbage
   * collection.
   */
  public static double heap() {
    return 0.7 * Runtime.getRuntime().maxMemory();
  }

  public double bytes(int atOnce) {
    return shared + each * atOnce;
  }

  /**
   * How many of these sources to solve side by side, within so many bytes. A single solve uses all
   * cores.
   *
   * @throws InputException if not even one source fits
   */
  public int atOnce(int sources, double heap) {
    double room = (heap - shared) / each;
    if (room < 1) {
      throw new InputException(
          "a grid of %s cells needs %s GB, and Java has room for %s GB; choose a coarser resolution, a smaller survey or a larger heap"
              .formatted(
                  grid.size(),
                  Numbers.rounded((shared + each) / 1e9, 2),
                  Numbers.rounded(heap / 1e9, 2)));
    }
    int threads = Parallel.threads();
    return sources >= 2 * threads && room >= threads ? threads : 1;
  }
}
