package org.ohmbeam.solver.grid.internal;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.Parallel;

/** The memory of solves on a grid, which is linear in its cells, and how many to run together. */
final class Budget {
  /** Fewer sources, or fewer cells over all sources, do not repay compiling the vector kernels. */
  private static final int LEAST_SOURCES = 3;

  private static final double LEAST_CELLS = 1e6;

  private final Grid grid;

  /** In bytes: the earth with the factorised levels, and the fields of one source. */
  private final double shared;

  private final double each;

  /**
   * How sources are solved together.
   *
   * @param atOnce how many solves run side by side; a lone one takes all cores
   */
  record Batch(Kernels kernels, int atOnce) {
    int size() {
      return kernels.lanes() * atOnce;
    }
  }

  Budget(Grid grid) {
    this.grid = grid;
    double finest = Field.bytes(grid);
    double coarse =
        Coarsening.below(grid, z -> false).stream().mapToDouble(Field::bytes).sum() * 1.1;
    // Masses and pivots take a field on each level, and the cells' conductivities half of one.
    shared = 1.5 * finest + coarse;
    each = BiCgStab.FIELDS * finest + 2 * coarse;
  }

  /** What a collector can fill with long-lived arrays. */
  static double heap() {
    return 0.7 * Runtime.getRuntime().maxMemory();
  }

  double bytes(Batch batch) {
    return shared + each * batch.size();
  }

  /**
   * The largest batch that is of use and fits. Throws, with the numbers, if not one source does.
   */
  Batch batch(int sources, double heap) {
    double room = (heap - shared) / each;
    if (room < 1) {
      throw new InputException(
          "a grid of %s cells needs %s GB, and Java has room for %s GB; choose a coarser resolution, a smaller survey or a larger heap"
              .formatted(
                  grid.size(),
                  Numbers.rounded((shared + each) / 1e9, 2),
                  Numbers.rounded(heap / 1e9, 2)));
    }
    Kernels wide =
        sources >= LEAST_SOURCES && (double) sources * grid.cells() >= LEAST_CELLS
            ? Kernels.widest()
            : Kernels.PLAIN;
    Kernels kernels = wide.lanes() <= room ? wide : Kernels.PLAIN;
    int filling = Parallel.threads() * kernels.lanes();
    return new Batch(kernels, sources >= 2 * filling && room >= filling ? Parallel.threads() : 1);
  }
}
