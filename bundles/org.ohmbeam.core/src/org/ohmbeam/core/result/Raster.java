package org.ohmbeam.core.result;

import java.util.BitSet;
import org.ohmbeam.core.Interval;

/**
 * Values on a regular grid of cells that fills the ranges x and y. The arrays must not be changed.
 *
 * @param values x runs fastest; NaN is left blank
 * @param muted cells that are not significant, which are greyed out
 */
public record Raster(Interval x, Interval y, int nx, double[] values, BitSet muted, Axis colours) {
  public int ny() {
    return values.length / nx;
  }

  /** The range that cells cover whose centres run from first to last in the given step. */
  public static Interval cells(double first, double last, double step) {
    return new Interval(first, last).widened(step / 2);
  }
}
