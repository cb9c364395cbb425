package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.function.UnaryOperator;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;

/**
 * Solves a complex linear system by restarted GMRES (Saad and Schultz 1986). The method cannot
 * break down on this equation, because C R is a contraction.
 */
final class Gmres {
  /** The number of Krylov vectors that are kept before the iteration restarts. */
  static final int RESTART = 60;

  private final UnaryOperator<double[]> operator;
  private final int mostProducts;
  private final Progress progress;

  Gmres(UnaryOperator<double[]> operator, int mostProducts, Progress progress) {
    this.operator = operator;
    this.mostProducts = mostProducts;
    this.progress = progress;
  }

  /** Solves until |residual| ≤ tolerance |b|, or throws with the residual that was reached. */
  double[] solve(double[] b, double tolerance) {
    double size = ComplexVectors.norm(b);
    double[] u = new double[b.length];
    double[] residual = b;
    for (int products = 0; products < mostProducts; products += RESTART) {
      if (size == 0 || cycle(u, residual, size, tolerance) <= tolerance) {
        return u;
      }
      residual = b.clone();
      ComplexVectors.addMultiple(residual, -1, operator.apply(u));
    }
    throw new ArithmeticException(
        ("The integral solver did not converge: after %d iterations the residual is %s, not %s."
                + " Extreme resistivity contrasts converge slowly.")
            .formatted(
                mostProducts,
                Numbers.rounded(ComplexVectors.norm(residual) / size, 2),
                Numbers.rounded(tolerance, 2)));
  }

  /**
   * Runs one cycle between restarts, adds its correction to u, and returns the relative residual.
   */
  private double cycle(double[] u, double[] residual, double size, double tolerance) {
    var basis = new ArrayList<double[]>();
    var columns = new ArrayList<Complex[]>();
    var rotations = new ArrayList<Rotation>();
    Complex[] target = new Complex[RESTART + 1];
    double length = ComplexVectors.norm(residual);
    target[0] = new Complex(length, 0);
    double[] next = residual;
    int k = 0;
    for (; k < RESTART && target[k].abs() > tolerance * size; k++) {
      progress.check();
      basis.add(ComplexVectors.scaled(1 / length, next));
      next = operator.apply(basis.get(k));
      Complex[] column = new Complex[k + 2];
      for (int i = 0; i <= k; i++) {
        column[i] = ComplexVectors.inner(basis.get(i), next);
        ComplexVectors.addMultiple(next, column[i].negate(), basis.get(i));
      }
      length = ComplexVectors.norm(next);
      column[k + 1] = new Complex(length, 0);
      for (int i = 0; i < k; i++) {
        rotations.get(i).apply(column, i);
      }
      rotations.add(Rotation.zeroing(column[k], length));
      rotations.get(k).apply(column, k);
      target[k + 1] = Complex.ZERO;
      rotations.get(k).apply(target, k);
      columns.add(column);
      progress.report(Math.log(target[k + 1].abs() / size) / Math.log(tolerance), "Solving");
    }
    for (int j = k - 1; j >= 0; j--) {
      Complex weight = target[j].over(columns.get(j)[j]);
      ComplexVectors.addMultiple(u, weight, basis.get(j));
      for (int i = 0; i < j; i++) {
        target[i] = target[i].minus(weight.times(columns.get(j)[i]));
      }
    }
    return target[k].abs() / size;
  }

  /** A Givens rotation of two neighbouring elements. */
  private record Rotation(Complex cos, double sin) {
    static Rotation zeroing(Complex upper, double lower) {
      double length = Math.hypot(upper.abs(), lower);
      return new Rotation(upper.times(1 / length), lower / length);
    }

    void apply(Complex[] v, int i) {
      Complex upper = cos.conjugate().times(v[i]).plus(v[i + 1].times(sin));
      v[i + 1] = cos.times(v[i + 1]).minus(v[i].times(sin));
      v[i] = upper;
    }
  }
}
