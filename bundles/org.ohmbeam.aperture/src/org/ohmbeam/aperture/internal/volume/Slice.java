package org.ohmbeam.aperture.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * The plane of a grid's points that is nearest to a position.
 *
 * @param normal the axis that the plane lies across: 0, 1 or 2 for x, y or z
 * @param position the position along that axis, in metres
 */
record Slice(PointGrid grid, int normal, double position) {
  private static final int ARROWS_ACROSS = 28;

  Slice {
    position = grid.ticks(normal).at(grid.ticks(normal).nearest(position));
  }

  /** The grid's points in the plane, row by row. */
  int[] points() {
    int width = grid.ticks(across()).count();
    return IntStream.range(0, width * grid.ticks(down()).count())
        .map(
            cell -> {
              int[] index = new int[3];
              index[normal] = grid.ticks(normal).nearest(position);
              index[across()] = cell % width;
              index[down()] = cell / width;
              return grid.index(index[0], index[1], index[2]);
            })
        .toArray();
  }

  /** The position of the plane as text, such as "y = 0 km". */
  String place() {
    return "xyz".charAt(normal) + " = " + Numbers.brief(position / 1000) + " km";
  }

  /** A panel with this plane's axes and these curves. */
  Panel panel(String title, List<Series> series) {
    return Panel.of(
        title,
        Axis.of(across() == 0 ? Axis.Quantity.X : Axis.Quantity.Y),
        normal == 2 ? Axis.mapY() : Axis.of(Axis.Quantity.DEPTH),
        series);
  }

  /** A raster of the plane, from a function of the index of a point in the grid. */
  Raster raster(IntToDoubleFunction value, Axis colours) {
    return new Raster(
        grid.ticks(across()).cells().times(1e-3),
        grid.ticks(down()).cells().times(1e-3),
        grid.ticks(across()).count(),
        Arrays.stream(points()).mapToDouble(value).toArray(),
        new BitSet(),
        colours);
  }

  Series dots(String label, List<Vec3> points) {
    return Drawing.line(
        label, Series.Style.DOTS, 2, points, p -> p.get(across()), p -> p.get(down()));
  }

  /**
   * Draws arrows of one length at some of the points. An arrow that points out of the plane looks
   * shorter, and a zero vector draws none.
   */
  Series arrows(IntFunction<Vec3> direction, int colour) {
    PointGrid.Ticks columns = grid.ticks(across());
    int stride = Math.max(1, (int) Math.round(columns.count() / (double) ARROWS_ACROSS));
    double apart = stride * columns.step();
    int rowStride = Math.max(1, (int) Math.round(0.8 * apart / grid.ticks(down()).step()));
    int[] points = points();
    var ends = new ArrayList<Vec3>();
    for (int cell = 0; cell < points.length; cell++) {
      if (cell % columns.count() % stride == (columns.count() - 1) / 2 % stride
          && cell / columns.count() % rowStride == rowStride / 2) {
        Vec3 vector = direction.apply(points[cell]);
        if (vector.norm() > 0) {
          Vec3 half = vector.times(0.42 * apart / vector.norm());
          ends.addAll(
              List.of(grid.point(points[cell]).minus(half), grid.point(points[cell]).plus(half)));
        }
      }
    }
    return Drawing.line(
        "", Series.Style.ARROWS, colour, ends, p -> p.get(across()), p -> p.get(down()));
  }

  /** The interfaces and the outlines of the bodies. */
  List<Series> outlines(Earth earth) {
    Interval range = grid.ticks(across()).cells();
    var lines = new ArrayList<Series>();
    for (Layer layer :
        normal == 2 ? List.<Layer>of() : earth.layers().subList(1, earth.layers().size())) {
      lines.add(
          Drawing.line(
              "",
              Series.Style.DOTTED,
              -1,
              IntStream.rangeClosed(0, 100)
                  .mapToObj(n -> range.min() + range.length() * n / 100)
                  .toList(),
              v -> v,
              v -> normal == 0 ? layer.topAt(position, v) : layer.topAt(v, position)));
    }
    for (Body body : earth.bodies()) {
      if (normal == 2) {
        lines.add(
            Drawing.line(
                "",
                Series.Style.LINE,
                -1,
                Drawing.closed(body.shape().outline()),
                Vec3::x,
                Vec3::y));
      } else {
        lines.addAll(
            Drawing.sectionOf(
                body.shape(),
                range,
                at -> normal == 1 ? new Vec3(at, position, 0) : new Vec3(position, at, 0),
                Series.Style.LINE,
                -1));
      }
    }
    return lines;
  }

  private int across() {
    return normal == 0 ? 1 : 0;
  }

  private int down() {
    return normal == 2 ? 1 : 2;
  }
}
