package org.ohmbeam.io.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Georeference;

/**
 * A change of frame, which takes the point (a, b, c) to origin + a u + b v + (0, 0, c w). Results
 * are rounded to a micrometre, so that converting there and back gives the same point.
 *
 * @param curved for a change of map projection, the exact change, of which the rest is the tangent
 */
public record Placement(Vec3 origin, Vec3 u, Vec3 v, double w, Optional<Curved> curved) {
  /**
   * A change that is not linear. The unit is that of the file's lengths, such as a wire's, in
   * metres.
   */
  public record Curved(UnaryOperator<Vec3> points, double unit) {}

  public static final Placement SAME = scaled(1, 1);

  public Placement(Vec3 origin, Vec3 u, Vec3 v, double w) {
    this(origin, u, v, w, Optional.empty());
  }

  /**
   * A curved change, with its tangent at a point. The step for the slopes is in the file's units.
   */
  static Placement tangent(Curved curved, Vec3 at, double step, double w) {
    UnaryOperator<Vec3> change = curved.points();
    Function<Vec3, Vec3> slope =
        way -> change.apply(at.plus(way)).minus(change.apply(at.minus(way))).times(0.5 / step);
    Vec3 u = slope.apply(new Vec3(step, 0, 0));
    Vec3 v = slope.apply(new Vec3(0, step, 0));
    return new Placement(
        change.apply(at).horizontal().minus(u.times(at.x())).minus(v.times(at.y())),
        u,
        v,
        w,
        Optional.of(curved));
  }

  /** The same change without its curvature, for cells that must stay regular. */
  public Placement linear() {
    return new Placement(origin, u, v, w);
  }

  /** A length of the file, such as a wire's, in the other frame. */
  double length(double own) {
    double factor = curved.map(Curved::unit).orElse(u.norm());
    return Math.abs(factor - 1) < 1e-9 ? own : factor * own;
  }

  public static Placement scaled(double horizontal, double vertical) {
    return new Placement(
        new Vec3(0, 0, 0), new Vec3(horizontal, 0, 0), new Vec3(0, horizontal, 0), vertical);
  }

  /**
   * The change from a frame that has this origin, and an x axis at this azimuth in degrees, to the
   * frame in which they are given.
   */
  public static Placement turned(Vec3 origin, double azimuth) {
    return new Placement(origin, Vec3.direction(azimuth, 0), Vec3.direction(azimuth + 90, 0), 1);
  }

  /** The change from the model's frame to easting, northing and depth. */
  public static Placement toMap(Georeference frame) {
    return new Placement(
        new Vec3(frame.easting(), frame.northing(), 0),
        Vec3.direction(90 - frame.bearing(), 0),
        Vec3.direction(-frame.bearing(), 0),
        1);
  }

  /** Rounds a length in metres to a micrometre. */
  public static double tidy(double metres) {
    return Math.abs(metres) < 1e9 ? Math.rint(metres * 1e6) / 1e6 + 0.0 : metres;
  }

  public Vec3 point(Vec3 point) {
    Vec3 moved =
        curved.isPresent() ? curved.get().points().apply(point) : origin.plus(vector(point));
    boolean kept =
        origin.norm() == 0 && Math.abs(u.x()) == 1 && Math.abs(v.y()) == 1 && Math.abs(w) == 1;
    return kept ? moved : new Vec3(tidy(moved.x()), tidy(moved.y()), tidy(moved.z()));
  }

  public Vec3 point(double a, double b, double c) {
    return point(new Vec3(a, b, c));
  }

  /** The azimuth, in degrees, that a direction has in the other frame. */
  double azimuth(double degrees) {
    return u.y() == 0 && u.x() > 0 && !mirrors()
        ? degrees
        : Math.rint(1e10 * (u.azimuth() + (mirrors() ? -degrees : degrees))) / 1e10 + 0.0;
  }

  /** Whether the change mirrors the horizontal plane. */
  boolean mirrors() {
    return u.cross(v).z() < 0;
  }

  /**
   * Whether both horizontal axes fall on axes of the other frame, to within this angle in radians.
   */
  public boolean isAligned(double tolerance) {
    return Stream.of(u, v)
        .allMatch(a -> Math.min(Math.abs(a.x()), Math.abs(a.y())) <= tolerance * a.norm());
  }

  public Placement then(Placement next) {
    return new Placement(
        next.origin.plus(next.vector(origin)), next.vector(u), next.vector(v), w * next.w);
  }

  public Placement inverse() {
    double area = u.cross(v).z();
    var back =
        new Placement(
            new Vec3(0, 0, 0),
            new Vec3(v.y() / area, -u.y() / area, 0),
            new Vec3(-v.x() / area, u.x() / area, 0),
            1 / w);
    return new Placement(back.vector(origin).times(-1), back.u, back.v, back.w);
  }

  private Vec3 vector(Vec3 a) {
    return new Vec3(a.x() * u.x() + a.y() * v.x(), a.x() * u.y() + a.y() * v.y(), a.z() * w);
  }
}
