package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.strike.Extruded;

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
   * The plane that lies closest to some points, by least squares. It runs towards growing x or y.
   */
  private static Transect fitted(List<Vec3> points) {
    Vec3 centre = points.stream().reduce(new Vec3(0, 0, 0), Vec3::plus).times(1.0 / points.size());
    double difference = 0;
    double product = 0;
    for (Vec3 point : points) {
      Vec3 arm = point.minus(centre);
      difference += arm.x() * arm.x() - arm.y() * arm.y();
      product += 2 * arm.x() * arm.y();
    }
    double azimuth = Math.toDegrees(Math.atan2(product, difference)) / 2;
    return new Transect(azimuth < -45 ? azimuth + 180 : azimuth, 0).through(centre);
  }

  /**
   * The plane along a survey's line. A line within 2° of an axis is taken along that axis, since
   * stations that stray a little would otherwise turn a frame that was chosen with care.
   */
  public static Transect of(Survey survey) {
    List<Vec3> stations = stations(survey);
    Transect fitted = fitted(stations);
    double axis = 90 * Math.rint(fitted.azimuth / 90) + 0.0;
    Vec3 middle =
        fitted.point(Interval.of(stations.stream().mapToDouble(fitted::along)).centre(), 0);
    return Math.abs(fitted.azimuth - axis) < 2 ? new Transect(axis, 0).through(middle) : fitted;
  }

  /** The centres of a survey's sources, and then the places of its receivers. */
  public static List<Vec3> stations(Survey survey) {
    return Stream.concat(
            survey.sources().stream().map(Source::centre),
            survey.receivers().stream().map(Receiver::position))
        .toList();
  }

  /** The distances along the section between which a surface is straight, in no order. */
  public DoubleStream kinks(Surface surface) {
    return Extruded.profile(surface)
        .map(
            own -> Arrays.stream(own.profile().along()).map(y -> along(own.transect().point(y, 0))))
        .orElseGet(() -> crossings(surface.nodes(0), surface.nodes(1)));
  }

  /** The distances at which the section crosses the lines of a map grid, in no order. */
  public DoubleStream crossings(double[] x, double[] y) {
    return IntStream.of(0, 1)
        .boxed()
        .flatMapToDouble(
            axis -> {
              double step = Vec3.direction(azimuth, 0).get(axis);
              double origin = point(0, 0).get(axis);
              return step == 0
                  ? DoubleStream.empty()
                  : Arrays.stream(axis == 0 ? x : y).map(node -> (node - origin) / step);
            });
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
