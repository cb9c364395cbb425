package org.ohmbeam.appraisal.internal.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Shape;

/**
 * The size of a shape, and the box that stands in for it.
 *
 * @param area in m², seen from above; infinite for an endless shape
 * @param thickness the mean over that area, in metres
 */
public record Footprint(double area, double thickness) {
  private static final int SAMPLES = 64;

  /** The thickness and the depth of the middle below a point of the map, in metres. */
  private record Column(Vec3 middle, double thickness) {}

  public static Footprint of(Shape shape) {
    double thickness = shape.depths().length();
    if (shape instanceof Box box) {
      return new Footprint(box.x().length() * box.y().length(), thickness);
    } else if (shape instanceof Ellipsoid round) {
      return new Footprint(Math.PI / 4 * of(round.bounds()).area, 2 * thickness / 3);
    } else if (shape instanceof Prism) {
      List<Vec3> corners = shape.outline();
      double twice =
          IntStream.range(0, corners.size())
              .mapToDouble(n -> corners.get(n).cross(corners.get((n + 1) % corners.size())).z())
              .sum();
      return new Footprint(Math.abs(twice) / 2, thickness);
    }
    List<Column> columns = columns(shape);
    return new Footprint(
        of(bounds(shape)).area * columns.size() / (SAMPLES * SAMPLES),
        columns.stream().mapToDouble(Column::thickness).average().orElse(0));
  }

  /** In m³. */
  public double volume() {
    return area * thickness;
  }

  /** The box round a bounded shape, with the shape's own azimuth. */
  public static Box bounds(Shape shape) {
    List<Vec3> own =
        shape.outline().stream().map(corner -> corner.turned(-shape.azimuth())).toList();
    Interval along = Interval.of(own.stream().mapToDouble(Vec3::x));
    Interval across = Interval.of(own.stream().mapToDouble(Vec3::y));
    var centre = new Vec3(along.centre(), across.centre(), shape.depths().centre());
    return box(
        centre.turned(shape.azimuth()),
        new Vec3(along.length(), across.length(), shape.depths().length()),
        shape.azimuth());
  }

  /** A box from its centre and the lengths of its sides, in metres. */
  static Box box(Vec3 centre, Vec3 sides, double azimuth) {
    IntFunction<Interval> side =
        axis -> new Interval(centre.get(axis), centre.get(axis)).widened(sides.get(axis) / 2);
    return new Box(side.apply(0), side.apply(1), side.apply(2), azimuth);
  }

  /**
   * The level box with the same volume, centre of mass and second moments in the map as a curved
   * shape. It is far quicker to model.
   */
  public static Box equivalent(Shape shape) {
    List<Column> columns = columns(shape);
    double total = columns.stream().mapToDouble(Column::thickness).sum();
    ToDoubleFunction<ToDoubleFunction<Vec3>> mean =
        value ->
            columns.stream()
                    .mapToDouble(own -> own.thickness * value.applyAsDouble(own.middle))
                    .sum()
                / total;
    var centre =
        new Vec3(
            mean.applyAsDouble(Vec3::x), mean.applyAsDouble(Vec3::y), mean.applyAsDouble(Vec3::z));
    Box bounds = bounds(shape);
    // A side of length L has the variance L²/12, and each sample stands for a small side of its
    // own.
    DoubleBinaryOperator side =
        (azimuth, extent) -> {
          Vec3 axis = Vec3.direction(azimuth, 0);
          return Math.hypot(
              Math.sqrt(12 * mean.applyAsDouble(at -> Math.pow(at.minus(centre).dot(axis), 2))),
              extent / SAMPLES);
        };
    double xy = mean.applyAsDouble(at -> (at.x() - centre.x()) * (at.y() - centre.y()));
    double difference =
        mean.applyAsDouble(
            at -> Math.pow(at.x() - centre.x(), 2) - Math.pow(at.y() - centre.y(), 2));
    double azimuth =
        shape instanceof Lens
            ? Math.toDegrees(Math.atan2(2 * xy, difference)) / 2
            : shape.azimuth();
    double length = side.applyAsDouble(azimuth, bounds.x().length());
    double width = side.applyAsDouble(azimuth + 90, bounds.y().length());
    return box(centre, new Vec3(length, width, of(shape).volume() / (length * width)), azimuth);
  }

  private static List<Column> columns(Shape shape) {
    Box bounds = bounds(shape);
    var centre = new Vec3(bounds.x().centre(), bounds.y().centre(), 0);
    var columns = new ArrayList<Column>();
    for (int n = 0; n < SAMPLES * SAMPLES; n++) {
      var own =
          new Vec3(
              bounds.x().length() * ((n % SAMPLES + 0.5) / SAMPLES - 0.5),
              bounds.y().length() * ((n / SAMPLES + 0.5) / SAMPLES - 0.5),
              0);
      Vec3 at = centre.plus(own.turned(shape.azimuth()));
      shape
          .depthsAt(at.x(), at.y())
          .ifPresent(
              depths ->
                  columns.add(
                      new Column(new Vec3(at.x(), at.y(), depths.centre()), depths.length())));
    }
    return columns;
  }
}
