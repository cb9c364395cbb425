package org.ohmbeam.aperture.internal;

import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Raster;

/** Regularly spaced points in a box, numbered with x fastest and z slowest. */
record Grid(Ticks x, Ticks y, Ticks z) {
  /** The positions along one axis, in metres. */
  record Ticks(double first, double step, int count) {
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
}
