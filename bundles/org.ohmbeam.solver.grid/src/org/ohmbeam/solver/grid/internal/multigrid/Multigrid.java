package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.ohmbeam.core.earth.Grid;

/** The levels of an operator, which all sources share, and the V-cycle on them. */
final class Multigrid {
  private static final int COARSEST_SWEEPS = 4;

  final Operator operator;
  private final List<Smoother> smoothers = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();

  /** Interpolation across the kept depths, where conductivity jumps, would be poor. */
  Multigrid(Operator operator, DoublePredicate keptDepth) {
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

  /** The fields of one solve on the coarse levels. */
  final class Cycle {
    private final List<Field> corrections;
    private final List<Field> residuals;
    private final Slabs slabs;

    Cycle(Kernels kernels, Slabs slabs) {
      this.slabs = slabs;
      corrections = transfers.stream().map(t -> new Field(t.coarse.grid, kernels)).toList();
      residuals = transfers.stream().map(t -> new Field(t.coarse.grid, kernels)).toList();
    }

    /** u ≈ A⁻¹ b, a fixed linear function of b. */
    void apply(Field b, Field u) {
      descend(0, b, u);
    }

    private void descend(int level, Field b, Field u) {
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
