package org.ohmbeam.core.earth;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/** A polygon in the map, extruded between two depths. */
public final class Prism implements Shape {
  private final List<Vec3> corners;
  private final List<Vec3> outline;
  private final Interval depths;
  private final double azimuth;
  private final IndexedPointInAreaLocator locator;

  /**
   * Makes the prism whose outline is the polygon through the corners, turned about its centroid by
   * {@code azimuth} degrees from x towards y.
   */
  public Prism(List<Vec3> corners, Interval depths, double azimuth) {
    Extents.require("depth", depths);
    List<Vec3> distinct = withoutRepeats(corners);
    if (distinct.size() < 3) {
      throw new InputException("an outline needs at least three different corners");
    }
    Polygon polygon = polygon(distinct);
    if (!polygon.isValid()) {
      throw new InputException("the outline crosses itself or encloses no area");
    }
    var centre = new Vec3(polygon.getCentroid().getX(), polygon.getCentroid().getY(), 0);
    this.outline =
        azimuth == 0
            ? distinct
            : distinct.stream().map(c -> centre.plus(c.minus(centre).turned(azimuth))).toList();
    this.corners = distinct;
    this.depths = depths;
    this.azimuth = azimuth;
    this.locator = new IndexedPointInAreaLocator(polygon(outline));
  }

  /** The corners before they were turned. */
  public List<Vec3> corners() {
    return corners;
  }

  /** Drops each corner that equals the next, because outlines often end with their first corner. */
  private static List<Vec3> withoutRepeats(List<Vec3> corners) {
    return IntStream.range(0, corners.size())
        .filter(i -> !corners.get(i).equals(corners.get((i + 1) % corners.size())))
        .mapToObj(i -> corners.get(i).horizontal())
        .toList();
  }

  private static Polygon polygon(List<Vec3> corners) {
    var ring = new Coordinate[corners.size() + 1];
    for (int i = 0; i < ring.length; i++) {
      Vec3 corner = corners.get(i % corners.size());
      ring[i] = new Coordinate(corner.x(), corner.y());
    }
    return new GeometryFactory().createPolygon(ring);
  }

  @Override
  public Interval depths() {
    return depths;
  }

  @Override
  public Optional<Interval> depthsAt(double x, double y) {
    return locator.locate(new Coordinate(x, y)) == Location.EXTERIOR
        ? Optional.empty()
        : Optional.of(depths);
  }

  @Override
  public List<Vec3> outline() {
    return outline;
  }

  @Override
  public double azimuth() {
    return azimuth;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prism prism
        && outline.equals(prism.outline)
        && depths.equals(prism.depths)
        && azimuth == prism.azimuth;
  }

  @Override
  public int hashCode() {
    return Objects.hash(outline, depths);
  }
}
