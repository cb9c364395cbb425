package org.ohmbeam.core;

/** A point in metres, or a direction, in the right-handed model frame with z down. */
public record Vec3(double x, double y, double z) {
  public Vec3 {
    // Adding zero turns -0.0 into 0.0, so that equal points are equal records.
    x += 0.0;
    y += 0.0;
    z += 0.0;
  }

  /** The unit vector (cos dip cos azimuth, cos dip sin azimuth, sin dip), angles in degrees. */
  public static Vec3 direction(double azimuth, double dip) {
    return new Vec3(cos(dip) * cos(azimuth), cos(dip) * cos(azimuth - 90), cos(dip - 90));
  }

  /**
   * The cosine of an angle in degrees. It is exact at right angles, so that round-off cannot tilt a
   * grounded wire into the air.
   */
  private static double cos(double degrees) {
    if (degrees == 0 || Math.abs(degrees) == 90) {
      return degrees == 0 ? 1 : 0;
    }
    double value = Math.cos(Math.toRadians(degrees));
    return degrees % 90 == 0 ? Math.rint(value) : value;
  }

  public Vec3 plus(Vec3 v) {
    return new Vec3(x + v.x, y + v.y, z + v.z);
  }

  public Vec3 minus(Vec3 v) {
    return new Vec3(x - v.x, y - v.y, z - v.z);
  }

  public Vec3 times(double a) {
    return new Vec3(a * x, a * y, a * z);
  }

  public double dot(Vec3 v) {
    return x * v.x + y * v.y + z * v.z;
  }

  public Vec3 cross(Vec3 v) {
    return new Vec3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The part of this vector that lies in the map plane. */
  public Vec3 horizontal() {
    return new Vec3(x, y, 0);
  }

  /** This vector turned about the z axis, from x towards y. */
  public Vec3 turned(double degrees) {
    if (degrees == 0) {
      return this;
    }
    double cos = cos(degrees);
    double sin = cos(degrees - 90);
    return new Vec3(x * cos - y * sin, x * sin + y * cos, z);
  }

  /** The direction in the map plane, in degrees from x towards y. */
  public double azimuth() {
    return Math.toDegrees(Math.atan2(y, x));
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }

  @Override
  public String toString() {
    return "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + ", " + Numbers.brief(z) + ")";
  }

  /** The coordinate along axis 0 (x), 1 (y) or 2 (z). */
  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The angle below the map plane, in degrees. */
  public double dip() {
    return Math.toDegrees(Math.atan2(z, horizontal().norm()));
  }
}
