package org.ohmbeam.io.internal;

import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;

/**
 * Converts x and y from one EPSG coordinate system to another, with Proj4J. Longitude comes first.
 * A change of datum uses the register's own shift, which is good to a few metres.
 */
final class MapProjection {
  /** Longitude and latitude on WGS 84. */
  static final int DEGREES = 4326;

  private final CoordinateTransform transform;
  private final int from;
  private final int to;

  MapProjection(int from, int to) {
    this.from = from;
    this.to = to;
    transform = new CoordinateTransformFactory().createTransform(system(from), system(to));
  }

  static boolean isInDegrees(int code) {
    return Boolean.TRUE.equals(system(code).isGeographic());
  }

  /** The metres in one unit of a projected system. */
  static double unit(int code) {
    return 1 / system(code).getProjection().getFromMetres();
  }

  /** The code of the UTM zone on WGS 84 that holds a point of this system. */
  static int zoneOf(int code, Vec3 point) {
    Vec3 degrees = new MapProjection(code, DEGREES).apply(point);
    return (degrees.y() < 0 ? 32701 : 32601)
        + Math.floorMod((int) Math.floor(degrees.x() / 6) + 30, 60);
  }

  /** The point in the other system, with the same z. */
  Vec3 apply(Vec3 point) {
    var moved = new ProjCoordinate();
    boolean degrees = Boolean.TRUE.equals(transform.getSourceCRS().isGeographic());
    try {
      if (!degrees || Math.abs(point.x()) <= 360 && Math.abs(point.y()) <= 90) {
        transform.transform(
            new ProjCoordinate(degrees ? Math.IEEEremainder(point.x(), 360) : point.x(), point.y()),
            moved);
      } else {
        moved.setValue(Double.NaN, Double.NaN);
      }
    } catch (Proj4jException | IllegalStateException e) {
      moved.setValue(Double.NaN, Double.NaN);
    }
    if (!Double.isFinite(moved.x + moved.y)) {
      throw new InputException(
          "x = %s, y = %s cannot be taken from EPSG:%s to EPSG:%s; see 'crs'"
              .formatted(Numbers.exact(point.x()), Numbers.exact(point.y()), from, to));
    }
    return new Vec3(moved.x, moved.y, point.z());
  }

  private static CoordinateReferenceSystem system(int code) {
    try {
      return new CRSFactory().createFromName("EPSG:" + code);
    } catch (Proj4jException | IllegalStateException e) {
      throw new InputException("EPSG:" + code + " is not a known coordinate system");
    }
  }
}
