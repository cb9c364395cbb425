package org.ohmbeam.plot.internal;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ohmbeam.core.Interval;

/** Round numbers for axes, grids and contours. */
public final class Ticks {
  private Ticks() {}

  /** The least of 1, 2 or 5 times a power of ten that is not below the length. */
  public static double roundStep(double length) {
    double power = Math.pow(10, Math.floor(Math.log10(length)));
    return power
        * DoubleStream.of(1, 2, 5, 10).filter(m -> m * power >= length).findFirst().orElse(10);
  }

  /** The round values in a range that are at least this far apart. */
  public static double[] within(Interval range, double least) {
    double step = roundStep(least);
    return LongStream.rangeClosed(
            (long) Math.ceil(range.min() / step), (long) Math.floor(range.max() / step))
        .mapToDouble(i -> i * step)
        .toArray();
  }
}
