package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * The vertical plane of a 2D section. Its own frame is right-handed, with x along the strike, y
 * along the section and z down, and shares its origin with the model's frame.
 *
 * @param azimuth the direction of the section, in degrees from the model's x towards its y
 * @param offset where the plane lies along the strike, in metres
 */
public record Transect(double azimuth, double offset) {
  /** The plane x = 0, whose frame is the model's. MARE2DEM's sections lie in it. */
  public static final Transect ALONG_Y = new Transect(90, 0);

  /** Half the width of the one cell along the strike, in metres. */
  private static final double ALONG_STRIKE = 1e5;

  private static final int OBLIQUE_CELLS = 48;

  /**
   * The plane that lies closest to some points, by least squares. It runs towards growing x or y,
   * and along that axis if it strays from it by less than a millimetre in a kilometre.
   */
  public static Transect fitted(List<Vec3> points) {
    Vec3 centre = points.stream().reduce(new Vec3(0, 0, 0), Vec3::plus).times(1.0 / points.size());
    double difference = 0;
    double product = 0;
    for (Vec3 point : points) {
      Vec3 arm = point.minus(centre);
      difference += arm.x() * arm.x() - arm.y() * arm.y();
      product += 2 * arm.x() * arm.y();
    }
    double azimuth = Math.toDegrees(Math.atan2(product, difference)) / 2;
    azimuth += azimuth < -45 ? 180 : 0;
    double axis = 90 * Math.rint(azimuth / 90) + 0.0;
    return new Transect(Math.toRadians(Math.abs(azimuth - axis)) < 1e-6 ? axis : azimuth, 0)
        .through(centre);
  }

  /** A point or a direction of the model, in the section's frame. */
  public Vec3 local(Vec3 vector) {
    return vector.turned(90 - azimuth);
  }

  /** The distance of a point along the section, in metres. */
  public double along(Vec3 point) {
    return local(point).y();
  }

  /** The point of the plane at a distance along it and a depth, in the model's frame. */
  public Vec3 point(double along, double depth) {
    return new Vec3(offset, along, depth).turned(azimuth - 90);
  }

  /** The parallel plane through a point. */
  public Transect through(Vec3 point) {
    return new Transect(azimuth, local(point).x());
  }

  /** The parallel plane that is shifted by a vector. */
  public Transect moved(Vec3 shift) {
    return new Transect(azimuth, offset + local(shift).x());
  }

  /** Whether the section runs along x or along y. */
  public boolean isAligned() {
    return azimuth % 90 == 0;
  }

  /**
   * The nodes of a map grid on which the section can be drawn, along x (0) or y (1). A section that
   * runs along an axis keeps its own nodes, and needs only one cell along the strike. Any other
   * gets even steps over a square around its inner nodes.
   *
   * @param along rising distances along the section, of which the first and the last may be far off
   */
  double[] mapNodes(int axis, double[] along) {
    if (isAligned()) {
      double direction = Vec3.direction(azimuth, 0).get(axis);
      return direction == 0
          ? new double[] {-ALONG_STRIKE, ALONG_STRIKE}
          : Arrays.stream(along).map(s -> direction * s + 0.0).sorted().toArray();
    }
    int skipped = along.length / 10;
    var inner = new Interval(along[skipped], along[along.length - 1 - skipped]);
    double centre = point(inner.centre(), 0).get(axis);
    return IntStream.rangeClosed(0, OBLIQUE_CELLS)
        .mapToDouble(n -> centre + 1.5 * inner.length() * (n / (double) OBLIQUE_CELLS - 0.5))
        .toArray();
  }
}
