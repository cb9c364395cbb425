package org.ohmbeam.core.result;

import java.util.BitSet;
import org.ohmbeam.core.Interval;

/**
 * Values on a regular grid of cells that fills the ranges x and y. The arrays must not be changed.
 *
 * @param nx the number of cells along x
 * @param values one for each cell, with x running fastest; a cell with NaN is left blank
 * @param muted cells that are not significant, which are greyed out
 * @param colours the colour scale
 */
public record Raster(Interval x, Interval y, int nx, double[] values, BitSet muted, Axis colours) {
  /** The number of cells along y. */
  public int ny() {
    return values.length / nx;
  }

  /** The range covered by cells of width {@code step} whose centres run from first to last. */
  public static Interval cells(double first, double last, double step) {
    return new Interval(first, last).widened(step / 2);
  }
}
