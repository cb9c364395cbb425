package org.ohmbeam.core.data;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;

/**
 * One shot of an electric source: a straight wire about its centre, or a point dipole if the length
 * is zero. Azimuth runs from x towards y and dip is positive down, both in degrees.
 */
public record Source(String name, Vec3 centre, double azimuth, double dip, double length) {
  public Source {
    if (!centre.isFinite() || !Double.isFinite(azimuth + dip)) {
      throw new InputException("source '" + name + "' needs a finite position and direction");
    }
    if (!(length >= 0 && Double.isFinite(length))) {
      throw new InputException(
          "source '%s' has length %s; it must be 0 (a point) or more"
              .formatted(name, Numbers.brief(length)));
    }
  }

  /** The unit vector along which the current flows. */
  public Vec3 direction() {
    return Vec3.direction(azimuth, dip);
  }

  /**
   * The point on the line of the wire that lies {@code along} metres from its centre, in the
   * direction of the current.
   */
  public Vec3 pointAt(double along) {
    return centre.plus(direction().times(along));
  }

  /** The distance from the point to the nearest part of the wire. */
  public double distanceTo(Vec3 point) {
    double along = point.minus(centre).dot(direction());
    return point.minus(pointAt(Math.max(-length / 2, Math.min(length / 2, along)))).norm();
  }

  /** The same shot with its centre at another point. */
  public Source movedTo(Vec3 point) {
    return new Source(name, point, azimuth, dip, length);
  }
}
