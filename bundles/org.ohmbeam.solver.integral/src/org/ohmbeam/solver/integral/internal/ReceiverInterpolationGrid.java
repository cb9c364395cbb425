package org.ohmbeam.solver.integral.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;

/**
 * A coarse horizontal grid from which the scattered field is interpolated to a great many receivers
 * at one depth. That field varies only over the distance to the bodies and the skin depth. So with
 * nodes at most a quarter of the first and half of the second apart, 6 × 6 nodes interpolate it to
 * about 1e-4.
 */
record ReceiverInterpolationGrid(Vec3 origin, double spacing, int columns, int rows) {
  private static final int POINTS = 6;

  /**
   * The grid that covers these places, which are all at one depth. There is none unless it has
   * fewer than a third as many nodes as there are places.
   */
  static Optional<ReceiverInterpolationGrid> under(
      List<Vec3> places, Earth earth, double skinDepth) {
    double depth = places.get(0).z();
    double spacing =
        Math.min(
            skinDepth / 2,
            earth.bodies().stream()
                    .mapToDouble(b -> b.shape().depths().distanceTo(depth))
                    .min()
                    .orElseThrow()
                / 4);
    Interval x = Interval.of(places.stream().mapToDouble(Vec3::x));
    Interval y = Interval.of(places.stream().mapToDouble(Vec3::y));
    double columns = Math.floor(x.length() / spacing) + POINTS + 1;
    double rows = Math.floor(y.length() / spacing) + POINTS + 1;
    return 3 * columns * rows < places.size()
        ? Optional.of(
            new ReceiverInterpolationGrid(
                new Vec3(x.min() - 2.5 * spacing, y.min() - 2.5 * spacing, depth),
                spacing,
                (int) columns,
                (int) rows))
        : Optional.empty();
  }

  int size() {
    return columns * rows;
  }

  Vec3 node(int n) {
    return origin.plus(new Vec3(spacing * (n % columns), spacing * (n / columns), 0));
  }

  /** Interpolates to a place from the values at the nodes. */
  Complex at(Vec3 place, IntFunction<Complex> values) {
    double u = (place.x() - origin.x()) / spacing;
    double v = (place.y() - origin.y()) / spacing;
    double[] across = weights(u % 1);
    double[] down = weights(v % 1);
    Complex sum = Complex.ZERO;
    for (int n = 0; n < POINTS * POINTS; n++) {
      sum =
          sum.plus(
              values
                  .apply((int) u - 2 + n % POINTS + columns * ((int) v - 2 + n / POINTS))
                  .times(across[n % POINTS] * down[n / POINTS]));
    }
    return sum;
  }

  /**
   * The Lagrange weights of the nodes −2 to 3, for a point at this fraction of the way from node 0
   * to node 1.
   */
  private static double[] weights(double fraction) {
    double[] weights = new double[POINTS];
    for (int m = 0; m < POINTS; m++) {
      weights[m] = 1;
      for (int other = 0; other < POINTS; other++) {
        weights[m] *= other == m ? 1 : (fraction + 2 - other) / (m - other);
      }
    }
    return weights;
  }
}
