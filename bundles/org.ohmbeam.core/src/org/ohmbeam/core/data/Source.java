package org.ohmbeam.core.data;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;

/**
 * One shot of a source. An electric one is a straight wire about its centre, a point dipole if the
 * length is zero, or a wire along a path. A magnetic one is a point dipole or a loop along a path,
 * and has no length. Azimuth runs from x towards y and dip is positive down, both in degrees.
 *
 * <p>Solvers are given only {@linkplain #isStraight straight} sources. Ohmbeam builds the others
 * from those.
 *
 * @param length in metres; for a bent wire, that of its whole path
 * @param path the corners of a bent wire or a loop, in metres from the centre and in the source's
 *     own frame, so that they move and turn with it. See {@link #along} and {@link #corners}.
 */
public record Source(
    String name,
    Vec3 centre,
    double azimuth,
    double dip,
    double length,
    Type type,
    List<Vec3> path) {
  /** Fields are per A·m for an electric source, and per A·m² for a magnetic one. */
  public enum Type {
    ELECTRIC,
    MAGNETIC;

    /** The type that a file calls "electric" or "magnetic", in any letter case. */
    public static Type parse(String word) {
      return Stream.of(values())
          .filter(type -> type.name().equalsIgnoreCase(word.strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "'" + word + "' is not a type of source: use electric or magnetic"));
    }

    /** The name of the type in files. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A straight electric wire, or an electric point dipole. */
  public Source(String name, Vec3 centre, double azimuth, double dip, double length) {
    this(name, centre, azimuth, dip, length, Type.ELECTRIC, List.of());
  }

  public Source {
    path = List.copyOf(path);
    if (type == Type.MAGNETIC && length != 0) {
      throw new InputException(
          "source '%s' is magnetic, so its length must be 0; a loop needs its path"
              .formatted(name));
    }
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
    return new Source(name, point, azimuth, dip, length, type, path);
  }

  /** The same shot in another direction. */
  public Source turnedTo(double newAzimuth, double newDip) {
    return new Source(name, centre, newAzimuth, newDip, length, type, path);
  }

  /** The same shot under another name. */
  public Source named(String other) {
    return new Source(other, centre, azimuth, dip, length, type, path);
  }

  /** Whether it is an electric point dipole or a straight wire. */
  public boolean isStraight() {
    return type == Type.ELECTRIC && path.isEmpty();
  }

  /** A magnetic point dipole. */
  public static Source magnetic(String name, Vec3 centre, double azimuth, double dip) {
    return new Source(name, centre, azimuth, dip, 0, Type.MAGNETIC, List.of());
  }

  /**
   * The source whose current flows through these points in turn. If the last is the first, it is a
   * loop, whose direction is that of its magnetic moment. Otherwise it is a wire that is grounded
   * at its ends, and points from the first to the last.
   */
  public static Source along(String name, List<Vec3> points) {
    List<Vec3> corners =
        IntStream.range(0, points.size())
            .filter(n -> n == 0 || !points.get(n).equals(points.get(n - 1)))
            .mapToObj(points::get)
            .toList();
    if (corners.size() < 2) {
      throw new InputException(
          "the path of source '" + name + "' needs two different points or more");
    }
    Vec3 chord = corners.get(corners.size() - 1).minus(corners.get(0));
    double length =
        IntStream.range(1, corners.size())
            .mapToDouble(n -> corners.get(n).minus(corners.get(n - 1)).norm())
            .sum();
    boolean closed = chord.norm() == 0;
    Vec3 way = closed ? areaOf(corners) : chord;
    if (closed && way.norm() < 1e-9 * length * length) {
      throw new InputException(
          "the loop of source '" + name + "' encloses no area, so it has no moment");
    }
    Vec3 centre =
        closed
            ? corners.stream()
                .skip(1)
                .reduce(new Vec3(0, 0, 0), Vec3::plus)
                .times(1.0 / (corners.size() - 1))
            : corners.get(0).plus(chord.times(0.5));
    var straight = new Source(name, centre, way.azimuth(), way.dip(), chord.norm());
    List<Vec3> axes = straight.axes();
    return length <= (1 + 1e-9) * chord.norm()
        ? straight
        : new Source(
            name,
            centre,
            way.azimuth(),
            way.dip(),
            closed ? 0 : length,
            closed ? Type.MAGNETIC : Type.ELECTRIC,
            corners.stream()
                .map(at -> at.minus(centre))
                .map(
                    arm ->
                        new Vec3(arm.dot(axes.get(0)), arm.dot(axes.get(1)), arm.dot(axes.get(2))))
                .toList());
  }

  /**
   * The corners of its path in the model's frame, rounded to a nanometre so that those on an
   * interface stay on it.
   */
  public List<Vec3> corners() {
    List<Vec3> axes = axes();
    DoubleUnaryOperator tidy = metres -> Math.rint(1e9 * metres) / 1e9;
    return path.stream()
        .map(
            own ->
                centre
                    .plus(axes.get(0).times(own.x()))
                    .plus(axes.get(1).times(own.y()))
                    .plus(axes.get(2).times(own.z())))
        .map(
            at ->
                new Vec3(
                    tidy.applyAsDouble(at.x()),
                    tidy.applyAsDouble(at.y()),
                    tidy.applyAsDouble(at.z())))
        .toList();
  }

  /**
   * The moment of a current of 1 A along its path: its length in metres, or a loop's area in m².
   */
  public double size() {
    return type == Type.MAGNETIC && !path.isEmpty() ? areaOf(path).norm() : length;
  }

  /** Its own axes: its direction, the level one to the right of that, and the third. */
  private List<Vec3> axes() {
    Vec3 level = Vec3.direction(azimuth + 90, 0);
    return List.of(direction(), level, direction().cross(level));
  }

  private static Vec3 areaOf(List<Vec3> ring) {
    return IntStream.range(2, ring.size())
        .mapToObj(n -> ring.get(n - 1).minus(ring.get(0)).cross(ring.get(n).minus(ring.get(0))))
        .reduce(new Vec3(0, 0, 0), Vec3::plus)
        .times(0.5);
  }
}
