package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.kernel.EdgeField;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;

/**
 * The multigrid preconditioner: the operator on ever coarser grids, and the V-cycle over them. On
 * each level a {@link Smoother} removes the rough part of the error, and a {@link Transfer} hands
 * the smooth rest to the next level. All sources share the levels.
 */
public final class Multigrid {
  private static final int COARSEST_SWEEPS = 4;

  final Operator operator;
  private final List<Smoother> smoothers = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();

  /**
   * Builds the levels. They all keep the nodes at the given depths, where conductivity jumps and
   * interpolation would be poor.
   */
  public Multigrid(Operator operator, DoublePredicate keptDepth) {
    this.operator = operator;
    var slabs = new Slabs(true);
    Operator level = operator;
    smoothers.add(new Smoother(level, slabs));
    for (Grid grid : Coarsening.below(operator.grid, keptDepth)) {
      var transfer = new Transfer(level, grid, slabs);
      transfers.add(transfer);
      level = transfer.coarse;
      smoothers.add(new Smoother(level, slabs));
    }
  }

  /** The V-cycle of one solve, with its own fields on the coarse levels. */
  final class Cycle {
    private final List<EdgeField> corrections;
    private final List<EdgeField> residuals;
    private final Slabs slabs;

    Cycle(Kernels kernels, Slabs slabs) {
      this.slabs = slabs;
      corrections = transfers.stream().map(t -> new EdgeField(t.coarse.grid, kernels)).toList();
      residuals = transfers.stream().map(t -> new EdgeField(t.coarse.grid, kernels)).toList();
    }

    /**
     * Sets u to an approximation of A⁻¹ b. It is always the same linear function of b, as BiCGStab
     * requires.
     */
    void apply(EdgeField b, EdgeField u) {
      descend(0, b, u);
    }

    private void descend(int level, EdgeField b, EdgeField u) {
      Smoother smoother = smoothers.get(level);
      u.clear(slabs);
      if (level == transfers.size()) {
        for (int sweep = 0; sweep < 2 * COARSEST_SWEEPS; sweep++) {
          smoother.sweep(u, b, sweep % 2 == 1, slabs);
        }
        return;
      }
      smoother.sweep(u, b, false, slabs);
      transfers.get(level).restrictResidual(u, b, residuals.get(level), slabs);
      descend(level + 1, residuals.get(level), corrections.get(level));
      transfers.get(level).prolong(corrections.get(level), u, slabs);
      smoother.sweep(u, b, true, slabs);
    }
  }
}
