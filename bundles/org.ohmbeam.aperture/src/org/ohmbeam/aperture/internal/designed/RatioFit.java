package org.ohmbeam.aperture.internal.designed;

import java.util.function.IntPredicate;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Matrix;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;

/**
 * Fits the ratio R = E w / B w to a design D (Yoon 2016, §2.3), by minimising Φ = |R - D|² + α |w -
 * 1|² over the weights w. E and B hold the data and the background, with a row for each receiver
 * and a column for each shot.
 *
 * <p>Multiplying all weights by one factor leaves R unchanged, so the penalty hardly regularises
 * the fit. Stopping early does.
 *
 * @param amplitudeOnly whether the phase of R is left free
 */
record RatioFit(
    Matrix data, Matrix background, double[] design, double alpha, boolean amplitudeOnly) {
  /** Scales each row by its largest background, which leaves R as it is. */
  static RatioFit of(
      Matrix data, Matrix background, double[] design, double alpha, boolean amplitudeOnly) {
    Values scales =
        Values.of(
            design.length,
            l ->
                new Complex(
                    1
                        / Math.sqrt(
                            background.columns().stream()
                                .mapToDouble(c -> c.abs2(l))
                                .max()
                                .orElseThrow()),
                    0));
    return new RatioFit(
        data.scaledRows(scales), background.scaledRows(scales), design, alpha, amplitudeOnly);
  }

  /**
   * The ratio, residual r and objective Φ at one vector of weights. The exact Jacobian of the ratio
   * is F = (E - R B) / (B w).
   */
  final class Point {
    final Values weights;
    final Values ratio;
    final Values residual;
    final double objective;
    private final Values inverse;

    Point(Values weights) {
      this.weights = weights;
      Values plain = background.times(weights);
      Values sum = data.times(weights);
      inverse = Values.of(design.length, l -> Complex.ONE.over(plain.get(l)));
      ratio = Values.of(design.length, l -> sum.get(l).times(inverse.get(l)));
      residual =
          Values.of(
              design.length,
              l ->
                  ratio
                      .get(l)
                      .minus(Complex.polar(design[l], amplitudeOnly ? ratio.get(l).arg() : 0)));
      objective = residual.norm2() + alpha * weights.plus(-1, start()).norm2();
    }

    /** The gradient g = F^H r + α (w - 1). The slope of Φ along a direction v is 2 Re(g^H v). */
    Values gradient() {
      Values scaled =
          Values.of(design.length, l -> inverse.get(l).conjugate().times(residual.get(l)));
      Values turned = Values.of(design.length, l -> ratio.get(l).conjugate().times(scaled.get(l)));
      return data.adjointTimes(scaled)
          .plus(-1, background.adjointTimes(turned))
          .plus(alpha, weights.plus(-1, start()));
    }

    /** The product F v: how fast the ratio changes when the weights move in the direction v. */
    Values slope(Values direction) {
      Values sum = data.times(direction);
      Values plain = background.times(direction);
      return Values.of(
          design.length,
          l -> sum.get(l).minus(ratio.get(l).times(plain.get(l))).times(inverse.get(l)));
    }

    Matrix jacobian() {
      return data.minus(background.scaledRows(ratio)).scaledRows(inverse);
    }
  }

  Point at(Values weights) {
    return new Point(weights);
  }

  Values start() {
    return Values.ones(data.width());
  }

  /** Regularised conjugate gradients, the published method, with conjugate transposes. */
  Values conjugateGradients(int iterations, Progress progress) {
    Point point = at(start());
    Values direction = Values.zeros(data.width());
    double previous = 1;
    for (int i = 0; i < iterations; i++) {
      progress.check();
      Values gradient = point.gradient();
      direction = gradient.plus(gradient.norm2() / previous, direction);
      direction = direction.inner(gradient).re() > 0 ? direction : gradient;
      previous = gradient.norm2();
      double step =
          direction.inner(gradient).re()
              / (point.slope(direction).norm2() + alpha * direction.norm2());
      Point next = at(point.weights.plus(-step, direction));
      for (int halved = 0; halved < 40 && !(next.objective < point.objective); halved++) {
        step /= 2;
        next = at(point.weights.plus(-step, direction));
      }
      if (!(next.objective < point.objective)) {
        break;
      }
      point = next;
    }
    return point.weights;
  }

  /** Levenberg-Marquardt converges where conjugate gradients stall, and then fits any design. */
  Values levenbergMarquardt(int steps, Progress progress) {
    Point point = at(start());
    Matrix jacobian = point.jacobian();
    double damping = 1e-3;
    for (int i = 0; i < steps && damping < 1e12; i++) {
      progress.check();
      double ridge =
          alpha
              + damping
                  * jacobian.columns().stream().mapToDouble(Values::norm2).sum()
                  / data.width();
      Values pull = start().plus(-1, point.weights).times(alpha / ridge);
      Point next =
          at(point.weights.plus(1, jacobian.leastSquares(point.residual.times(-1), ridge, pull)));
      if (next.objective < point.objective) {
        point = next;
        jacobian = point.jacobian();
        damping /= 3;
      } else {
        damping *= 4;
      }
    }
    return point.weights;
  }

  /**
   * Solves the linear condition (E - D B) w = 0 by ridge regression, once in each pass. Each row is
   * divided by |B w| of the previous pass, so that its residual approaches that of the ratio.
   */
  Values reweightedRidge(int passes, Progress progress) {
    Values weights = start();
    for (int i = 0; i < passes; i++) {
      progress.check();
      Values plain = background.times(weights);
      Matrix rows =
          condition()
              .scaledRows(Values.of(design.length, l -> new Complex(1 / plain.get(l).abs(), 0)));
      Values next = rows.leastSquares(Values.zeros(design.length), alpha, start());
      weights = next.times(next.inner(start()).times(1 / next.norm2()));
    }
    return weights;
  }

  /**
   * The weights nearest to 1 that meet the design exactly at the chosen rows. They exist whatever
   * the earth is.
   */
  Values exact(IntPredicate chosen) {
    Matrix condition = condition();
    Values scales =
        Values.of(
            design.length,
            l ->
                new Complex(
                    chosen.test(l)
                        ? 1
                            / Math.sqrt(
                                condition.columns().stream().mapToDouble(c -> c.abs2(l)).sum())
                        : 0,
                    0));
    // With a vanishing ridge, the solution is 1 - pinv(M) M 1, where M is the scaled condition.
    return condition.scaledRows(scales).leastSquares(Values.zeros(design.length), 1e-28, start());
  }

  private Matrix condition() {
    return data.minus(
        background.scaledRows(Values.of(design.length, l -> new Complex(design[l], 0))));
  }
}
