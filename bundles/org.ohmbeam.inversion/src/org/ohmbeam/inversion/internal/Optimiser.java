package org.ohmbeam.inversion.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Optional;

/**
 * Chooses where to go from each iterate. It is told of them in order, and is a function of them
 * alone, so a resumed run repeats it.
 */
interface Optimiser {
  /**
   * An iterate. Gradients are halves.
   *
   * @param data the misfit's gradient
   * @param total with the penalty's, and zero where a bound is in the way
   * @param alpha the penalty's weight
   */
  record Point(double[] u, double[] data, double[] total, Stabiliser stabiliser, double alpha) {
    double[] preconditioned(double[] v) {
      return Vectors.of(v.length, n -> v[n] * stabiliser.freedom[n]);
    }
  }

  /** A direction, and whether its length is known to be about right. */
  record Direction(double[] step, boolean scaled) {}

  Direction next(Point point);

  /** Limited-memory BFGS (Nocedal 1980), kept within bounds by projection. */
  final class Lbfgs implements Optimiser {
    private static final int MEMORY = 10;
    private final ArrayDeque<Point> recent = new ArrayDeque<>();

    @Override
    public Direction next(Point point) {
      var steps = new ArrayList<double[]>();
      var changes = new ArrayList<double[]>();
      Point later = point;
      for (Point earlier : recent) {
        double[] s = Vectors.plus(later.u, -1, earlier.u);
        // The penalty's part is that of today's weights, so that changing them costs no memory.
        double[] y =
            Vectors.plus(
                Vectors.plus(later.data, -1, earlier.data), point.alpha, point.stabiliser.times(s));
        if (Vectors.dot(s, y) > 0) {
          steps.add(s);
          changes.add(y);
        }
        later = earlier;
      }
      recent.addFirst(point);
      if (recent.size() > MEMORY) {
        recent.removeLast();
      }
      double[] v = Vectors.plus(new double[point.u.length], -1, point.total);
      double[] shares = new double[steps.size()];
      for (int i = 0; i < shares.length; i++) {
        shares[i] = Vectors.dot(steps.get(i), v) / Vectors.dot(steps.get(i), changes.get(i));
        Vectors.add(v, -shares[i], changes.get(i));
      }
      double scale =
          steps.isEmpty()
              ? 1
              : Vectors.dot(steps.get(0), changes.get(0))
                  / Vectors.dot(changes.get(0), point.preconditioned(changes.get(0)));
      v = Vectors.plus(new double[v.length], scale, point.preconditioned(v));
      for (int i = shares.length - 1; i >= 0; i--) {
        Vectors.add(
            v,
            shares[i] - Vectors.dot(changes.get(i), v) / Vectors.dot(steps.get(i), changes.get(i)),
            steps.get(i));
      }
      return new Direction(v, !steps.isEmpty());
    }
  }

  /**
   * Regularised conjugate gradients (Zhdanov 2002), with the factor of Polak and Ribière. New
   * weights start them afresh.
   */
  final class ConjugateGradient implements Optimiser {
    private Optional<Point> last = Optional.empty();
    private double[] direction = {};

    @Override
    public Direction next(Point point) {
      double[] steepest = point.preconditioned(point.total);
      double share =
          last.filter(p -> p.stabiliser == point.stabiliser)
              .map(
                  p ->
                      Vectors.dot(steepest, Vectors.plus(point.total, -1, p.total))
                          / Vectors.dot(p.total, p.preconditioned(p.total)))
              .orElse(0.0);
      double[] before = direction;
      direction =
          Vectors.of(steepest.length, n -> (share > 0 ? share * before[n] : 0) - steepest[n]);
      last = Optional.of(point);
      return new Direction(direction, false);
    }
  }
}
