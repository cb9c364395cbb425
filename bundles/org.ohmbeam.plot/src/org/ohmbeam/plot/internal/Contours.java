package org.ohmbeam.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/** The lines on which a raster has round values, by marching squares, with a tag on each level. */
public record Contours(Series lines, List<Plate.Tag> tags) {
  private static final int LEVELS = 8;

  /** The lines have this entry in the legend and this colour. */
  public static Contours of(Raster raster, String label, int colour) {
    Interval range = Interval.of(Arrays.stream(raster.values()));
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    var tags = new ArrayList<Plate.Tag>();
    for (double level :
        range.length() > 0 ? Ticks.within(range, range.length() / LEVELS) : new double[0]) {
      var points = new ArrayList<Vec3>();
      for (int cell = 0; cell < raster.values().length - raster.nx(); cell++) {
        if (cell % raster.nx() < raster.nx() - 1) {
          cross(raster, cell, level, points);
        }
      }
      for (int n = 0; n + 1 < points.size(); n += 2) {
        x.add(points.get(n).x()).add(points.get(n + 1).x()).add(Double.NaN);
        y.add(points.get(n).y()).add(points.get(n + 1).y()).add(Double.NaN);
      }
      if (!points.isEmpty()) {
        Vec3 at = points.get(points.size() / (4 + Math.abs(colour) % 3));
        tags.add(new Plate.Tag(Numbers.brief(level), at.x(), at.y(), colour));
      }
    }
    return new Contours(
        new Series(label, Series.Style.LINE, colour, x.build().toArray(), y.build().toArray()),
        tags);
  }

  /**
   * Adds the points at which the level crosses the square between four cell centres. They come in
   * pairs.
   */
  private static void cross(Raster raster, int cell, double level, List<Vec3> points) {
    int[] corners = {cell, cell + 1, cell + 1 + raster.nx(), cell + raster.nx()};
    double[] values = raster.values();
    if (Double.isNaN(
        values[corners[0]] + values[corners[1]] + values[corners[2]] + values[corners[3]])) {
      return;
    }
    for (int side = 0; side < 4; side++) {
      int from = corners[side];
      int to = corners[(side + 1) % 4];
      if (values[from] > level != values[to] > level) {
        double share = (level - values[from]) / (values[to] - values[from]);
        points.add(centre(raster, from).times(1 - share).plus(centre(raster, to).times(share)));
      }
    }
  }

  private static Vec3 centre(Raster raster, int cell) {
    return new Vec3(
        raster.x().min() + raster.x().length() * (cell % raster.nx() + 0.5) / raster.nx(),
        raster.y().min() + raster.y().length() * (cell / raster.nx() + 0.5) / raster.ny(),
        0);
  }
}
