package org.ohmbeam.core.earth;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/** The volume of a body. Lengths are in metres. */
public sealed interface Shape permits Box, Prism, Ellipsoid, Lens, Cube {
  /** The depths from the shallowest point to the deepest. */
  Interval depths();

  /**
   * The range of depths that the shape fills below a point of the map. It is empty if the point
   * lies outside the outline.
   */
  Optional<Interval> depthsAt(double x, double y);

  /** The corners of the outline in the map, with z = 0. */
  List<Vec3> outline();

  /** The direction of the shape's own x axis, in degrees from x towards y. */
  double azimuth();

  /** Whether the shape is finite in every direction. Only a {@link Box} may not be. */
  default boolean isBounded() {
    return true;
  }

  /** Whether the point is inside. A point on the top belongs to what lies above. */
  default boolean contains(Vec3 point) {
    return depthsAt(point.x(), point.y())
        .filter(d -> point.z() > d.min() && point.z() <= d.max())
        .isPresent();
  }

  /** The distance from the point to the upright prism that encloses the shape. */
  default double distanceTo(Vec3 point) {
    double lateral = 0;
    if (depthsAt(point.x(), point.y()).isEmpty()) {
      lateral = Double.POSITIVE_INFINITY;
      List<Vec3> corners = outline();
      for (int i = 0; i < corners.size(); i++) {
        Vec3 edge = corners.get((i + 1) % corners.size()).minus(corners.get(i));
        Vec3 offset = point.horizontal().minus(corners.get(i));
        double along = Math.max(0, Math.min(1, offset.dot(edge) / edge.dot(edge)));
        lateral = Math.min(lateral, offset.minus(edge.times(along)).norm());
      }
    }
    return Math.hypot(lateral, depths().distanceTo(point.z()));
  }

  /** The same shape, shifted by a vector. */
  default Shape moved(Vec3 shift) {
    // Shape is sealed and Cube overrides this method, so no other case can occur.
    if (this instanceof Box box) {
      return moved(box, shift);
    } else if (this instanceof Ellipsoid ellipsoid) {
      return new Ellipsoid(moved(ellipsoid.bounds(), shift));
    } else if (this instanceof Lens lens) {
      return new Lens(lens.top().moved(shift), lens.bottom().moved(shift));
    }
    List<Vec3> corners =
        ((Prism) this).corners().stream().map(c -> c.plus(shift.horizontal())).toList();
    return new Prism(corners, moved(depths(), shift.z()), azimuth());
  }

  private static Box moved(Box box, Vec3 shift) {
    return new Box(
        moved(box.x(), shift.x()),
        moved(box.y(), shift.y()),
        moved(box.depths(), shift.z()),
        box.azimuth());
  }

  private static Interval moved(Interval range, double shift) {
    return new Interval(range.min() + shift, range.max() + shift);
  }
}
