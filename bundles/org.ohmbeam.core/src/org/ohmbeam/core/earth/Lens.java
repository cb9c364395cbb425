package org.ohmbeam.core.earth;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * The volume between an upper and a lower surface, over the part of the map that both cover. It
 * pinches out where the surfaces cross.
 */
public record Lens(Surface top, Surface bottom) implements Shape {
  public Lens {
    Extents.require("x", common(top, bottom, 0));
    Extents.require("y", common(top, bottom, 1));
    Extents.require("depth", new Interval(top.depths().min(), bottom.depths().max()));
  }

  @Override
  public Interval depths() {
    return new Interval(top.depths().min(), bottom.depths().max());
  }

  @Override
  public Optional<Interval> depthsAt(double x, double y) {
    return Optional.of(new Interval(top.depthAt(x, y), bottom.depthAt(x, y)))
        .filter(
            d ->
                d.length() > 0
                    && common(top, bottom, 0).contains(x)
                    && common(top, bottom, 1).contains(y));
  }

  @Override
  public List<Vec3> outline() {
    return bounds().outline();
  }

  @Override
  public double azimuth() {
    return 0;
  }

  @Override
  public double distanceTo(Vec3 point) {
    return bounds().distanceTo(point);
  }

  private Box bounds() {
    return new Box(common(top, bottom, 0), common(top, bottom, 1), depths(), 0);
  }

  private static Interval common(Surface a, Surface b, int axis) {
    return new Interval(
        Math.max(a.extent(axis).min(), b.extent(axis).min()),
        Math.min(a.extent(axis).max(), b.extent(axis).max()));
  }
}
