package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.solver.grid.internal.kernel.EdgeField;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;

/**
 * Solves A u = b by BiCGStab (van der Vorst 1992), with one multigrid cycle as the preconditioner.
 * Each lane, which is one source, has its own step lengths and stops changing once it has
 * converged. An instance keeps its fields, so that it can be used for one solve after another.
 */
public final class BiCgStab {
  /** How many fields of the finest grid one solve holds. */
  public static final int FIELDS = 7;

  private static final int MOST_CYCLES = 300;

  /** Put the right-hand side here before a solve, which overwrites it with the residual. */
  public final EdgeField source;

  public final EdgeField solution;

  private final Operator operator;
  private final Multigrid.Cycle cycle;
  private final Slabs slabs;
  private final EdgeField shadow;
  private final EdgeField direction;
  private final EdgeField step;

  /** The products of -A with the first and the second step of an iteration. */
  private final EdgeField first;

  private final EdgeField second;

  /** For each lane, the norm of the residual and the norm at which to stop. */
  private double[] residual = {};

  private double[] goal = {};

  public BiCgStab(Multigrid multigrid, Kernels kernels, Slabs slabs) {
    this.slabs = slabs;
    operator = multigrid.operator;
    cycle = multigrid.new Cycle(kernels, slabs);
    source = new EdgeField(operator.grid, kernels);
    solution = new EdgeField(operator.grid, kernels);
    shadow = new EdgeField(operator.grid, kernels);
    direction = new EdgeField(operator.grid, kernels);
    step = new EdgeField(operator.grid, kernels);
    first = new EdgeField(operator.grid, kernels);
    second = new EdgeField(operator.grid, kernels);
  }

  /**
   * Iterates until every lane's relative residual is within the tolerance, and returns the number
   * of multigrid cycles taken.
   *
   * @throws ArithmeticException if it does not converge; the message gives the residual reached
   */
  public int solve(double tolerance, Progress progress) {
    EdgeField r = source;
    solution.clear(slabs);
    double[] size = r.norm(slabs);
    residual = size;
    goal = Arrays.stream(size).map(norm -> tolerance * norm).toArray();
    Complex[] rho = {};
    boolean fresh = true;
    int cycles = 0;
    while (unfinished().count() > 0) {
      double worst = unfinished().mapToDouble(l -> residual[l] / size[l]).max().orElseThrow();
      if (cycles >= MOST_CYCLES || !Double.isFinite(worst)) {
        throw new ArithmeticException(
            "The grid solver did not converge: after %s cycles the relative residual is %s, not %s"
                .formatted(cycles, Numbers.rounded(worst, 2), Numbers.brief(tolerance)));
      }
      progress.report(Math.max(0, Math.log(worst) / Math.log(tolerance)), "Multigrid");
      if (fresh) {
        shadow.set(l -> Complex.ZERO, r, r, slabs);
        direction.set(l -> Complex.ZERO, r, r, slabs);
        rho = r.dot(r, slabs);
      }
      precondition(direction, first, progress);
      Complex[] alpha = advance(rho, shadow.dot(first, slabs), first);
      cycles++;
      if (unfinished().count() == 0) {
        break;
      }
      precondition(r, second, progress);
      Complex[] omega = advance(second.dot(r, slabs), second.dot(second, slabs), second);
      cycles++;
      Complex[] last = rho;
      Complex[] next = shadow.dot(r, slabs);
      direction.set(l -> omega[l], first, direction, slabs);
      direction.set(
          l -> isDone(l) ? Complex.ZERO : next[l].over(last[l]).times(alpha[l].over(omega[l])),
          direction,
          r,
          slabs);
      rho = next;
      // BiCGStab breaks down when the residual is orthogonal to the shadow residual. If so, restart
      // from the present solution.
      fresh = unfinished().anyMatch(l -> next[l].abs() < 1e-14 * size[l] * residual[l]);
    }
    return cycles;
  }

  private boolean isDone(int lane) {
    return residual[lane] <= goal[lane];
  }

  private IntStream unfinished() {
    return IntStream.range(0, source.lanes).filter(lane -> !isDone(lane));
  }

  private void precondition(EdgeField from, EdgeField image, Progress progress) {
    progress.check();
    cycle.apply(from, step);
    operator.applyNegated(step, image, slabs);
  }

  /**
   * Moves the solution along the current step, updates the residual, and returns each lane's step
   * length. That is -above/below, since the image is the step's product with -A.
   */
  private Complex[] advance(Complex[] above, Complex[] below, EdgeField image) {
    var length = new Complex[above.length];
    Arrays.setAll(length, l -> isDone(l) ? Complex.ZERO : above[l].over(below[l]).negate());
    solution.set(l -> length[l], step, solution, slabs);
    source.set(l -> length[l], image, source, slabs);
    residual = source.norm(slabs);
    return length;
  }
}
