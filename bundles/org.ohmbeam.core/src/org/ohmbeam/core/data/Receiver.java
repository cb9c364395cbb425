package org.ohmbeam.core.data;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;

/**
 * A station that measures at one point. Its axes are the model's, turned by {@code azimuth} about
 * z, then by {@code dip} (x dips down), then by {@code roll} about x (y dips down), all in degrees.
 */
public record Receiver(String name, Vec3 position, double azimuth, double dip, double roll) {
  public Receiver {
    if (!position.isFinite() || !Double.isFinite(azimuth + dip + roll)) {
      throw new InputException("receiver '" + name + "' needs a finite position and direction");
    }
  }

  /** A receiver aligned with the model's axes. */
  public Receiver(String name, Vec3 position) {
    this(name, position, 0, 0, 0);
  }

  /** Whether the receiver's axes differ from the model's. */
  public boolean isRotated() {
    return azimuth != 0 || dip != 0 || roll != 0;
  }

  /** The unit vector, in the model frame, along which the component is measured. */
  public Vec3 axis(Component component) {
    Vec3 x = Vec3.direction(azimuth, dip);
    if (component.axis() == 0) {
      return x;
    }
    Vec3 level = Vec3.direction(azimuth + 90, 0);
    Vec3 turn = Vec3.direction(roll, 0);
    Vec3 y = level.times(turn.x()).plus(x.cross(level).times(turn.y()));
    return component.axis() == 1 ? y : x.cross(y);
  }

  /** The same receiver at another point. */
  public Receiver movedTo(Vec3 point) {
    return new Receiver(name, point, azimuth, dip, roll);
  }
}
