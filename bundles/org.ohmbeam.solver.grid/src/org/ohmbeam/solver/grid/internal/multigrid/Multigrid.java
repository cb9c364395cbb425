package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.kernel.Level;
import org.ohmbeam.solver.grid.internal.kernel.StripField;

/**
 * The multigrid preconditioner: the operator on ever coarser grids, and the V-cycle over them. It
 * works in single precision, which halves its memory traffic and does not limit the accuracy of a
 * solve.
 *
 * <p>On each level a Gauss-Seidel sweep removes the rough part of the error, and a {@link Transfer}
 * hands the smooth rest to the next. At each horizontal node the sweep relaxes the vertical columns
 * of Ex, Ey and Ez. It then relaxes the potentials, because the curl of a gradient is zero and
 * relaxing edges hardly reduces such errors (Hiptmair 1998). Together these cover the same unknowns
 * as a column of cell blocks, but need only tridiagonal systems in place of one with eleven bands.
 */
public final class Multigrid {
  private static final int COARSEST_SWEEPS = 4;

  final Operator operator;
  private final List<Level> levels = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();

  /**
   * Builds the levels. They all keep the nodes at the given depths, where conductivity jumps and
   * interpolation would be poor.
   */
  public Multigrid(Operator operator, DoublePredicate keptDepth) {
    this.operator = operator;
    var slabs = new Slabs(true);
    Operator level = operator;
    levels.add(new Level(level, slabs));
    for (Grid grid : Coarsening.below(operator.grid, keptDepth)) {
      var transfer = new Transfer(level.grid, grid);
      transfers.add(transfer);
      level = transfer.coarsened(level, slabs);
      levels.add(new Level(level, slabs));
    }
  }

  Level finest() {
    return levels.get(0);
  }

  /** The V-cycle of one solve, with its own fields on the coarse levels. */
  final class Cycle {
    private final List<StripField> residuals = coarseFields();
    private final List<StripField> corrections = coarseFields();

    /** For each level, the scratch space that no thread is using. */
    private final List<Queue<Transfer.Passage>> idle =
        Stream.<Queue<Transfer.Passage>>generate(ConcurrentLinkedQueue::new)
            .limit(transfers.size())
            .toList();

    private final Kernels kernels;
    private final Slabs slabs;

    Cycle(Kernels kernels, Slabs slabs) {
      this.kernels = kernels;
      this.slabs = slabs;
    }

    private List<StripField> coarseFields() {
      return levels.stream().skip(1).map(level -> new StripField(level.strips)).toList();
    }

    /**
     * Sets u to an approximation of A⁻¹ b. It is always the same linear function of b, as BiCGStab
     * requires.
     *
     * @param done is told of each plane as soon as u is final there and in its neighbours
     */
    void apply(StripField b, StripField u, IntConsumer done) {
      descend(0, b, u, done);
    }

    private void descend(int depth, StripField b, StripField u, IntConsumer done) {
      Level level = levels.get(depth);
      int planes = level.strips.planes() - 1;
      if (depth == transfers.size()) {
        slabs.forEach(planes, false, u::clear);
        float[] r = u.newLine();
        for (int sweep = 0; sweep < 2 * COARSEST_SWEEPS; sweep++) {
          boolean backwards = sweep % 2 == 1;
          Slabs.SERIAL.forEach(planes, backwards, i -> level.sweep(kernels, i, backwards, u, b, r));
        }
        slabs.forEach(planes, false, done);
        return;
      }
      StripField residual = residuals.get(depth);
      StripField correction = corrections.get(depth);
      slabs.forEach(residual.strips.planes(), false, residual::clear);
      slabs.forEach(
          planes,
          false,
          u::clear,
          i -> use(depth, passage -> level.sweep(kernels, i, false, u, b, passage.line)),
          i -> use(depth, passage -> passage.restrict(level, i, b, u, residual)));
      descend(depth + 1, residual, correction, i -> {});
      slabs.forEach(
          planes,
          true,
          i -> use(depth, passage -> passage.prolong(i, correction, u)),
          i -> use(depth, passage -> level.sweep(kernels, i, true, u, b, passage.line)),
          done);
    }

    private void use(int depth, Consumer<Transfer.Passage> work) {
      Transfer.Passage passage =
          Optional.ofNullable(idle.get(depth).poll())
              .orElseGet(() -> transfers.get(depth).new Passage(kernels));
      work.accept(passage);
      idle.get(depth).add(passage);
    }
  }
}
