package org.ohmbeam.solver.grid.internal.kernel;

import java.util.concurrent.atomic.AtomicLong;
import org.ohmbeam.core.earth.Grid;

/**
 * Chooses the kernels. The vector ones take seconds to compile, which pays once there has been
 * enough work.
 */
public final class KernelChoice {
  private static final long LEAST_CELLS = 200_000;

  /**
   * The cells of all solves so far. The choice changes no result, since both kernels give the same
   * bits.
   */
  private static final AtomicLong SOLVED = new AtomicLong();

  private KernelChoice() {}

  public static Kernels of(Grid grid, int solves) {
    return SOLVED.addAndGet(grid.cells() * solves) >= LEAST_CELLS
        ? Kernels.fastest()
        : Kernels.PLAIN;
  }
}
