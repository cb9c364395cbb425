package org.ohmbeam.solver.grid.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;

/**
 * BiCGStab (van der Vorst 1992) around a multigrid cycle. Each lane has its own step lengths, and
 * stands still once it has converged. The fields are kept from solve to solve.
 */
final class BiCgStab {
  /** How many fields of the finest grid one solve holds. */
  static final int FIELDS = 7;

  private static final int MOST_CYCLES = 300;

  /** Put the right-hand side here before a solve, which overwrites it with the residual. */
  final Field source;

  final Field solution;

  private final Operator operator;
  private final Multigrid.Cycle cycle;
  private final Slabs slabs;
  private final Field shadow;
  private final Field direction;
  private final Field step;

  /** -A applied to the two steps of an iteration. */
  private final Field first;

  private final Field second;

  /** By lane: the residual's norm, and the norm at which to stop. */
  private double[] residual = {};

  private double[] goal = {};

  BiCgStab(Multigrid multigrid, Kernels kernels, Slabs slabs) {
    this.slabs = slabs;
    operator = multigrid.operator;
    cycle = multigrid.new Cycle(kernels, slabs);
    source = new Field(operator.grid, kernels);
    solution = new Field(operator.grid, kernels);
    shadow = new Field(operator.grid, kernels);
    direction = new Field(operator.grid, kernels);
    step = new Field(operator.grid, kernels);
    first = new Field(operator.grid, kernels);
    second = new Field(operator.grid, kernels);
  }

  /** Returns the cycles taken. Throws, with the residual reached, if it does not converge. */
  int solve(double tolerance, Progress progress) {
    Field r = source;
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
      // A residual at right angles to the shadow is a breakdown: start again from here.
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

  private void precondition(Field from, Field image, Progress progress) {
    progress.check();
    cycle.apply(from, step);
    operator.applyNegated(step, image, slabs);
  }

  /** Steps by -above/below, and returns that length. */
  private Complex[] advance(Complex[] above, Complex[] below, Field image) {
    var length = new Complex[above.length];
    Arrays.setAll(length, l -> isDone(l) ? Complex.ZERO : above[l].over(below[l]).negate());
    solution.set(l -> length[l], step, solution, slabs);
    source.set(l -> length[l], image, source, slabs);
    residual = source.norm(slabs);
    return length;
  }
}
