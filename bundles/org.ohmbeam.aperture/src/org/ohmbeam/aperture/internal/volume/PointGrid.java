package org.ohmbeam.aperture.internal.volume;

import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Raster;

/** Regularly spaced points in a box, numbered with x fastest and z slowest. */
record PointGrid(Ticks x, Ticks y, Ticks z) {
  private static final double MOST_POINTS = 5e6;

  PointGrid {
    if (x.count() * (double) y.count() * z.count() > MOST_POINTS) {
      throw new InputException(
          "the volume would have over " + Numbers.brief(MOST_POINTS) + " points; widen the steps");
    }
  }

  /** The positions along one axis, in metres. */
  record Ticks(double first, double step, int count) {
    /** The positions that start at the range's minimum and do not pass its maximum. */
    static Ticks over(Interval range, double step) {
      return new Ticks(range.min(), step, (int) (range.length() / step + 1 + 1e-6));
    }

    double at(int index) {
      return first + index * step;
    }

    int nearest(double position) {
      return (int) Math.max(0, Math.min(count - 1, Math.round((position - first) / step)));
    }

    /** The range that cells around the positions cover. */
    Interval cells() {
      return Raster.cells(first, at(count - 1), step);
    }
  }

  int size() {
    return x.count() * y.count() * z.count();
  }

  int index(int i, int j, int k) {
    return (k * y.count() + j) * x.count() + i;
  }

  Vec3 point(int index) {
    return new Vec3(
        x.at(index % x.count()),
        y.at(index / x.count() % y.count()),
        z.at(index / x.count() / y.count()));
  }

  /** The points next to one, along the axes. */
  IntStream neighbours(int index) {
    int[] strides = {1, x.count(), x.count() * y.count()};
    return IntStream.range(0, 6)
        .filter(
            n -> {
              int count = ticks(n / 2).count();
              int next = index / strides[n / 2] % count + 2 * (n % 2) - 1;
              return next >= 0 && next < count;
            })
        .map(n -> index + (2 * (n % 2) - 1) * strides[n / 2]);
  }

  Ticks ticks(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
