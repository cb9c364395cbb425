package org.ohmbeam.core.earth;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * A rectangular block, turned by {@code azimuth} degrees from x towards y about the vertical
 * through its centre. Its ranges are in metres, and may be infinite.
 */
public record Box(Interval x, Interval y, Interval depths, double azimuth) implements Shape {
  public Box {
    Extents.require("x", x);
    Extents.require("y", y);
    Extents.require("depth", depths);
    if (azimuth != 0 && !(x.isFinite() && y.isFinite())) {
      throw new InputException("an unbounded box cannot be rotated");
    }
  }

  @Override
  public boolean isBounded() {
    return x.isFinite() && y.isFinite() && depths.isFinite();
  }

  @Override
  public Optional<Interval> depthsAt(double atX, double atY) {
    Vec3 own = turned(new Vec3(atX, atY, 0), -azimuth);
    return x.contains(own.x()) && y.contains(own.y()) ? Optional.of(depths) : Optional.empty();
  }

  @Override
  public List<Vec3> outline() {
    return List.of(
        turned(new Vec3(x.min(), y.min(), 0), azimuth),
        turned(new Vec3(x.max(), y.min(), 0), azimuth),
        turned(new Vec3(x.max(), y.max(), 0), azimuth),
        turned(new Vec3(x.min(), y.max(), 0), azimuth));
  }

  private Vec3 turned(Vec3 point, double degrees) {
    if (degrees == 0) {
      return point;
    }
    var centre = new Vec3(x.centre(), y.centre(), 0);
    return centre.plus(point.minus(centre).turned(degrees));
  }
}
