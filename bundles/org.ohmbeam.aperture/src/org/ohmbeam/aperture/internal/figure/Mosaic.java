package org.ohmbeam.aperture.internal.figure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.sum.ApertureSummary;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Raster;

/**
 * Paints values at scattered points as tiles of one size, in the units of the axes. Tiles that
 * overlap are averaged.
 */
public record Mosaic(double[] x, double[] y, double width, double height) {
  private static final int MOST_CELLS = 800;

  /** A mosaic whose tiles are as large as the usual spacing of the points. */
  static Mosaic of(double[] x, double[] y) {
    double width = spacing(x, y);
    double height = spacing(y, x);
    double either = width > 0 ? width : height > 0 ? height : 0.1;
    return new Mosaic(x, y, width > 0 ? width : either, height > 0 ? height : either);
  }

  /**
   * Paints the value of each point, by its index. A cell is greyed out unless one of its points is
   * significant.
   */
  public Raster raster(IntToDoubleFunction value, IntPredicate significant, Axis colours) {
    Interval xs = Interval.of(Arrays.stream(x)).widened(width / 2);
    Interval ys = Interval.of(Arrays.stream(y)).widened(height / 2);
    int nx = cells(xs, width);
    int ny = cells(ys, height);
    double[] sums = new double[nx * ny];
    int[] counts = new int[nx * ny];
    boolean[] stands = new boolean[sums.length];
    // A second pass with larger tiles fills the seams that irregularly spaced points leave.
    int[] painted = new int[sums.length];
    for (double size : new double[] {1, 1.5}) {
      for (int p = 0; p < x.length; p++) {
        double own = value.applyAsDouble(p);
        boolean counted = significant.test(p);
        int[] columns = span(x[p], size * width, xs, nx);
        int[] rows = span(y[p], size * height, ys, ny);
        for (int j = rows[0]; j < rows[1] && Double.isFinite(own); j++) {
          for (int cell = j * nx + columns[0]; cell < j * nx + columns[1]; cell++) {
            if (painted[cell] == 0) {
              sums[cell] += own;
              counts[cell]++;
              stands[cell] |= counted;
            }
          }
        }
      }
      System.arraycopy(counts, 0, painted, 0, counts.length);
    }
    var muted = new BitSet(sums.length);
    for (int cell = 0; cell < sums.length; cell++) {
      sums[cell] /= counts[cell];
      if (!stands[cell]) {
        muted.set(cell);
      }
    }
    return new Raster(xs, ys, nx, sums, muted, colours);
  }

  /**
   * The number of cells along a range. Each tile gets several where there is room, so that
   * irregularly placed tiles keep their positions.
   */
  private static int cells(Interval range, double tile) {
    long tiles = Math.max(1, Math.round(range.length() / tile));
    return (int) Math.min(MOST_CELLS, tiles * Math.max(1, 120 / tiles));
  }

  private static int[] span(double centre, double tile, Interval range, int cells) {
    double perCell = range.length() / cells;
    int from =
        (int)
            Math.max(
                0, Math.min(cells - 1, Math.round((centre - tile / 2 - range.min()) / perCell)));
    int to = (int) Math.round((centre + tile / 2 - range.min()) / perCell);
    return new int[] {from, Math.min(cells, Math.max(from + 1, to))};
  }

  /** The usual distance to the nearest point that lies mostly along u; zero if there is none. */
  private static double spacing(double[] u, double[] v) {
    int step = 1 + u.length / 100;
    double median =
        ApertureSummary.median(
            IntStream.iterate(0, p -> p < u.length, p -> p + step)
                .mapToDouble(
                    p ->
                        IntStream.range(0, u.length)
                            .filter(q -> Math.abs(u[q] - u[p]) > 3 * Math.abs(v[q] - v[p]) + 1e-9)
                            .mapToDouble(q -> Math.abs(u[q] - u[p]))
                            .min()
                            .orElse(Double.NaN)));
    return Double.isNaN(median) ? 0 : median;
  }
}
