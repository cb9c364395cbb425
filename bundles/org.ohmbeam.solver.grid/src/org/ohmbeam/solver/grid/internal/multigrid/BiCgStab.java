package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.kernel.Level;
import org.ohmbeam.solver.grid.internal.kernel.StripField;
import org.ohmbeam.solver.grid.internal.kernel.StripLayout;

/**
 * Lowers the residual of A u = b by BiCGStab (van der Vorst 1992), in single precision and with one
 * multigrid cycle as the preconditioner. Its products are over the edges, since a residual's nodes
 * only repeat what those say.
 */
final class BiCgStab {
  /** How many fields of the finest grid it holds. */
  static final int FIELDS = 7;

  /** Put the right-hand side here before a run, which overwrites it with the residual. */
  final StripField residual;

  final StripField solution;
  private final Level level;
  private final Multigrid.Cycle cycle;
  private final Kernels kernels;
  private final Slabs slabs;
  private final StripField shadow;
  private final StripField direction;
  private final StripField step;

  /** The products of -A with the first and the second step of an iteration. */
  private final StripField first;

  private final StripField second;

  BiCgStab(Multigrid multigrid, Kernels kernels, Slabs slabs) {
    this.kernels = kernels;
    this.slabs = slabs;
    level = multigrid.finest();
    cycle = multigrid.new Cycle(kernels, slabs);
    residual = new StripField(level.strips);
    solution = new StripField(level.strips);
    shadow = new StripField(level.strips);
    direction = new StripField(level.strips);
    step = new StripField(level.strips);
    first = new StripField(level.strips);
    second = new StripField(level.strips);
  }

  /**
   * Iterates from a solution of zero, and stops early if the method breaks down.
   *
   * @param goOn is told after each cycle what share of the residual is left, and says whether to go
   *     on
   */
  void run(DoublePredicate goOn) {
    Complex rho =
        pass(
            line -> {
              Arrays.fill(line.of(solution), 0);
              line.copy(residual, shadow);
              line.copy(residual, direction);
            },
            List.of(new Dot(residual, residual)))[0];
    double size = rho.re();
    while (true) {
      Complex alpha =
          rho.over(precondition(direction, first, List.of(new Dot(shadow, first)))[0]).negate();
      if (!goOn.test(
          Math.sqrt(advance(alpha, first, List.of(new Dot(residual, residual)))[0].re() / size))) {
        return;
      }
      Complex[] fit =
          precondition(
              residual, second, List.of(new Dot(second, residual), new Dot(second, second)));
      Complex omega = fit[0].over(fit[1]).negate();
      Complex[] left =
          advance(omega, second, List.of(new Dot(residual, residual), new Dot(shadow, residual)));
      // The method breaks down when the residual is orthogonal to the shadow residual.
      if (!goOn.test(Math.sqrt(left[0].re() / size))
          || left[1].abs2() < 1e-14 * size * left[0].re()) {
        return;
      }
      Complex beta = left[1].over(rho).times(alpha.over(omega));
      pass(
          line -> {
            line.combine(omega, first, direction, direction);
            line.combine(beta, direction, residual, direction);
          },
          List.of());
      rho = left[1];
    }
  }

  /** Finds the next step from a residual, and its image, which is its product with -A. */
  private Complex[] precondition(StripField from, StripField image, List<Dot> dots) {
    float[] zeros = step.newLine();
    return pass(
        plane -> cycle.apply(from, step, plane),
        line -> level.residual(kernels, line.kind, line.i, line.p, step, zeros, line.of(image)),
        dots);
  }

  /** Moves the solution along the step, and updates the residual. */
  private Complex[] advance(Complex length, StripField image, List<Dot> dots) {
    return pass(
        line -> {
          line.combine(length, step, solution, solution);
          line.combine(length, image, residual, residual);
        },
        dots);
  }

  /** The product Σ conj(x) y. */
  private record Dot(StripField x, StripField y) {}

  /** The place of a line, in all fields alike. */
  private record LineAt(Kernels kernels, int kind, int i, int p) {
    float[] of(StripField field) {
      return field.line(kind, i, p);
    }

    void copy(StripField from, StripField to) {
      System.arraycopy(of(from), 0, of(to), 0, of(to).length);
    }

    /** Computes to = a x + y. */
    void combine(Complex a, StripField x, StripField y, StripField to) {
      kernels.combine((float) a.re(), (float) a.im(), of(x), of(y), of(to));
    }
  }

  /**
   * Works on every line, and takes some products while that line is still in the processor's cache.
   * They are summed in a fixed order, so they do not depend on the number of threads.
   */
  private Complex[] pass(Consumer<LineAt> work, List<Dot> dots) {
    return pass(plane -> slabs.forEach(level.strips.planes() - 1, false, plane), work, dots);
  }

  /** The same, as part of some other visit of all planes. */
  private Complex[] pass(Consumer<IntConsumer> planes, Consumer<LineAt> work, List<Dot> dots) {
    double[][] sums = new double[level.strips.planes() - 1][2 * dots.size()];
    planes.accept(
        i -> {
          float[] lanes = new float[2 * StripLayout.LANES];
          for (int p = 0; p < level.strips.lines(); p++) {
            for (int kind = 0; kind < StripLayout.KINDS && Level.isFree(kind, i); kind++) {
              var line = new LineAt(kernels, kind, i, p);
              work.accept(line);
              for (int d = 0; d < dots.size() && kind != StripLayout.NODES; d++) {
                kernels.dot(line.of(dots.get(d).x), line.of(dots.get(d).y), lanes);
                for (int n = 0; n < lanes.length; n++) {
                  sums[i][2 * d + n / StripLayout.LANES] += lanes[n];
                }
              }
            }
          }
        });
    return IntStream.range(0, dots.size())
        .mapToObj(
            d ->
                Stream.of(sums)
                    .map(own -> new Complex(own[2 * d], own[2 * d + 1]))
                    .reduce(Complex.ZERO, Complex::plus))
        .toArray(Complex[]::new);
  }
}
