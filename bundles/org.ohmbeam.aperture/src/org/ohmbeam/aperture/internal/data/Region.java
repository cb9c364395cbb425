package org.ohmbeam.aperture.internal.data;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** A rectangle of the map that four parameters bound; a bound that is not given is open. */
public record Region(Interval x, Interval y) {
  public static final Region EVERYWHERE =
      new Region(
          new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
          new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  /** The parameters "NAME-x-min" to "NAME-y-max". */
  public static List<Parameter> parameters(String name, String what) {
    return Stream.of("x-min", "x-max", "y-min", "y-max")
        .map(
            bound ->
                Parameter.number(name + "-" + bound, "m", -1e8, 1e8, "A bound of " + what + "."))
        .toList();
  }

  public static Region of(Settings settings, List<Parameter> bounds) {
    return new Region(
        side(settings, bounds.get(0), bounds.get(1)), side(settings, bounds.get(2), bounds.get(3)));
  }

  /** Positions that a file has rounded still count as on the edge. */
  public boolean contains(Vec3 point) {
    return x.distanceTo(point.x()) < 0.01 && y.distanceTo(point.y()) < 0.01;
  }

  public boolean isEverywhere() {
    return equals(EVERYWHERE);
  }

  /** The part of this region within the bounding rectangle of the points. */
  public Region clippedTo(List<Vec3> points) {
    return new Region(
        clipped(x, points.stream().mapToDouble(Vec3::x)),
        clipped(y, points.stream().mapToDouble(Vec3::y)));
  }

  public List<Vec3> corners() {
    return List.of(
        new Vec3(x.min(), y.min(), 0),
        new Vec3(x.max(), y.min(), 0),
        new Vec3(x.max(), y.max(), 0),
        new Vec3(x.min(), y.max(), 0));
  }

  private static Interval clipped(Interval side, DoubleStream positions) {
    Interval all = Interval.of(positions);
    return new Interval(Math.max(side.min(), all.min()), Math.min(side.max(), all.max()));
  }

  /** The range between two parameters. */
  public static Interval side(Settings settings, Parameter min, Parameter max) {
    var side =
        new Interval(
            settings.number(min, Double.NEGATIVE_INFINITY),
            settings.number(max, Double.POSITIVE_INFINITY));
    if (side.isEmpty()) {
      throw new InputException(max.id() + " is less than " + min.id());
    }
    return side;
  }
}
