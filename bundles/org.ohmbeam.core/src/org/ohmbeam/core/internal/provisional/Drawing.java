package org.ohmbeam.core.internal.provisional;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.result.Series;

/** Turns geometry in metres into series for maps and sections, whose axes are in kilometres. */
public final class Drawing {
  private static final int SAMPLES = 800;

  private Drawing() {}

  /** The series through positions that are given in metres. */
  public static <T> Series line(
      String label,
      Series.Style style,
      int colour,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    return Series.of(
        label,
        style,
        colour,
        items,
        i -> x.applyAsDouble(i) / 1000,
        i -> y.applyAsDouble(i) / 1000);
  }

  /** The corners with the first repeated at the end. */
  public static List<Vec3> closed(List<Vec3> corners) {
    return Stream.concat(corners.stream(), Stream.of(corners.get(0))).toList();
  }

  /**
   * The outlines in which a vertical section cuts a shape.
   *
   * @param track the map position for each distance along the section
   */
  public static List<Series> sectionOf(
      Shape shape, Interval along, DoubleFunction<Vec3> track, Series.Style style, int colour) {
    var outlines = new ArrayList<Series>();
    var ring = new ArrayDeque<Vec3>();
    for (int i = 0; i <= SAMPLES + 1; i++) {
      double at = along.min() + along.length() * i / SAMPLES;
      Vec3 point = track.apply(at);
      Optional<Interval> depths =
          i > SAMPLES ? Optional.empty() : shape.depthsAt(point.x(), point.y());
      if (depths.isPresent()) {
        ring.addFirst(new Vec3(at, 0, depths.get().min()));
        ring.addLast(new Vec3(at, 0, depths.get().max()));
      } else if (!ring.isEmpty()) {
        outlines.add(line("", style, colour, closed(List.copyOf(ring)), Vec3::x, Vec3::z));
        ring.clear();
      }
    }
    return outlines;
  }
}
