package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.function.DoublePredicate;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.kernel.StripField;
import org.ohmbeam.solver.grid.internal.kernel.StripLayout;

/**
 * Solves A u = b to any tolerance, by iterative refinement (Wilkinson 1963). {@link BiCgStab} gains
 * a few digits at a time in single precision, and the residual of each such correction is then
 * worked out in double precision. Only that residual ends a solve.
 *
 * <p>An instance keeps its fields, so that it can be used for one solve after another.
 */
public final class EdgeSolver {
  private static final int MOST_CYCLES = 300;

  /** Single precision is trusted to lower a residual by this factor. */
  private static final double ROUND = 1e-4;

  /** Put the right-hand side here before a solve, which overwrites it with the residual. */
  public final EdgeField source;

  public final EdgeField solution;
  private final EdgeField correction;
  private final Operator operator;
  private final BiCgStab inner;
  private final Slabs slabs;
  private int cycles;

  public EdgeSolver(Multigrid multigrid, Kernels kernels, Slabs slabs) {
    this.slabs = slabs;
    operator = multigrid.operator;
    inner = new BiCgStab(multigrid, kernels, slabs);
    source = new EdgeField(operator.grid);
    solution = new EdgeField(operator.grid);
    correction = new EdgeField(operator.grid);
  }

  /** The memory in bytes that the fields of the finest grid take. */
  public static double bytes(Grid grid) {
    return 3 * EdgeField.bytes(grid) + BiCgStab.FIELDS * StripField.bytes(StripLayout.of(grid));
  }

  /**
   * Iterates until the relative residual is within the tolerance, and returns the number of
   * multigrid cycles taken.
   *
   * @throws ArithmeticException if it does not converge; the message gives the residual reached
   */
  public int solve(double tolerance, Progress progress) {
    solution.clear(slabs);
    double size = source.norm(slabs);
    cycles = 0;
    for (double left = size == 0 ? 0 : 1; !(left <= tolerance); left = source.norm(slabs) / size) {
      if (cycles >= MOST_CYCLES || !Double.isFinite(left)) {
        throw new ArithmeticException(
            "The grid solver did not converge: after %s cycles the relative residual is %s, not %s"
                .formatted(cycles, Numbers.rounded(left, 2), Numbers.brief(tolerance)));
      }
      double before = left;
      progress.check();
      refine(
          left * size,
          share -> {
            cycles++;
            progress.check();
            progress.report(
                Math.max(0, Math.min(1, Math.log(share * before) / Math.log(tolerance))),
                "Multigrid");
            return share > Math.max(ROUND, tolerance / before) && cycles < MOST_CYCLES;
          });
    }
    return cycles;
  }

  private void refine(double norm, DoublePredicate goOn) {
    var precision = new Precision(operator, norm);
    int planes = operator.grid.cells(0);
    slabs.forEach(planes, false, i -> precision.narrow(i, source, inner.residual));
    inner.run(goOn);
    slabs.forEach(planes, false, i -> precision.widen(i, inner.solution, correction));
    operator.subtract(correction, source, slabs);
    solution.add(correction, slabs);
  }
}
