package org.ohmbeam.solver.grid.internal.design;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.solver.grid.internal.kernel.EdgeField;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.multigrid.BiCgStab;
import org.ohmbeam.solver.grid.internal.multigrid.Coarsening;

/**
 * Estimates the memory that solves on a grid need, and decides how many sources to solve together.
 */
public final class Budget {
  /**
   * The vector kernels take time to compile. That pays only for at least this many sources, and at
   * least LEAST_CELLS cells summed over the sources.
   */
  private static final int LEAST_SOURCES = 3;

  private static final double LEAST_CELLS = 1e6;

  private final Grid grid;

  /**
   * The bytes that all sources share, for the earth and the factorised levels, and the bytes that
   * the fields of each source add.
   */
  private final double shared;

  private final double each;

  /**
   * How sources are solved together: the kernels say how many share one solve.
   *
   * @param atOnce how many solves run side by side; a single one uses all cores
   */
  public record Batch(Kernels kernels, int atOnce) {
    public int size() {
      return kernels.lanes() * atOnce;
    }
  }

  public Budget(Grid grid) {
    this.grid = grid;
    double finest = EdgeField.bytes(grid);
    double coarse =
        Coarsening.below(grid, z -> false).stream().mapToDouble(EdgeField::bytes).sum() * 1.1;
    // The masses and pivots of each level take as much room as one field. The cells' conductivities
    // take half a field more on the finest level.
    shared = 1.5 * finest + coarse;
    each = BiCgStab.FIELDS * finest + 2 * coarse;
  }

  /**
   * The bytes of the Java heap that can be filled with long-lived arrays, leaving room for garbage
   * collection.
   */
  public static double heap() {
    return 0.7 * Runtime.getRuntime().maxMemory();
  }

  public double bytes(Batch batch) {
    return shared + each * batch.size();
  }

  /**
   * The largest batch that is useful for so many sources and fits into so many bytes.
   *
   * @throws InputException if not even one source fits
   */
  public Batch batch(int sources, double heap) {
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
