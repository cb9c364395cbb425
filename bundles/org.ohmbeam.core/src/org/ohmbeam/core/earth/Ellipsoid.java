package org.ohmbeam.core.earth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/** The ellipsoid that touches all six faces of a box. */
public record Ellipsoid(Box bounds) implements Shape {
  private static final int CORNERS = 96;

  public Ellipsoid {
    if (!bounds.isBounded()) {
      throw new InputException("an ellipsoid must be bounded");
    }
  }

  @Override
  public Interval depths() {
    return bounds.depths();
  }

  @Override
  public double azimuth() {
    return bounds.azimuth();
  }

  @Override
  public Optional<Interval> depthsAt(double x, double y) {
    Vec3 own = new Vec3(x, y, 0).minus(centre()).turned(-azimuth());
    double u = 2 * own.x() / bounds.x().length();
    double v = 2 * own.y() / bounds.y().length();
    double half = Math.sqrt(1 - u * u - v * v) * depths().length() / 2;
    return half > 0
        ? Optional.of(new Interval(depths().centre() - half, depths().centre() + half))
        : Optional.empty();
  }

  @Override
  public List<Vec3> outline() {
    var corners = new ArrayList<Vec3>();
    for (int i = 0; i < CORNERS; i++) {
      Vec3 unit = Vec3.direction(360.0 * i / CORNERS, 0);
      var own = new Vec3(unit.x() * bounds.x().length() / 2, unit.y() * bounds.y().length() / 2, 0);
      corners.add(centre().plus(own.turned(azimuth())));
    }
    return corners;
  }

  private Vec3 centre() {
    return new Vec3(bounds.x().centre(), bounds.y().centre(), 0);
  }
}
