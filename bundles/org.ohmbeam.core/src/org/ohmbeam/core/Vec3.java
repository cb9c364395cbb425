package org.ohmbeam.core;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** Writes points as "(x y z) (x y z)", exactly. */
  public static String listed(List<Vec3> points) {
    return points.stream()
        .map(
            p ->
                "("
                    + Numbers.exact(p.x)
                    + " "
                    + Numbers.exact(p.y)
                    + " "
                    + Numbers.exact(p.z)
                    + ")")
        .collect(Collectors.joining(" "));
  }

  /**
   * Reads the x, y and z of each point in turn. Brackets, commas and semicolons count as spaces.
   */
  public static List<Vec3> parseList(String text) {
    double[] numbers =
        Stream.of(text.split("[\\s\\h,;()\\[\\]]+"))
            .filter(word -> !word.isEmpty())
            .mapToDouble(Numbers::parse)
            .toArray();
    if (numbers.length % 3 != 0) {
      throw new InputException(
          "the " + numbers.length + " numbers are not an x, a y and a z for each point");
    }
    return IntStream.range(0, numbers.length / 3)
        .mapToObj(n -> new Vec3(numbers[3 * n], numbers[3 * n + 1], numbers[3 * n + 2]))
        .toList();
  }
}
