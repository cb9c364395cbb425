package org.ohmbeam.aperture.internal.figure;

import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;

/** Makes the axes of positions along the tow lines, in km. */
public final class LineAxes {
  private LineAxes() {}

  /** The axis of a position along the lines. It is x or y if the lines run along one of them. */
  public static Axis position(Shots shots) {
    return Axis.of(quantity(shots), shots.label());
  }

  /** The axis of the midpoint between an aperture's centre and its receiver. */
  static Axis midpoint(Shots shots) {
    return Axis.of(
        Axis.Quantity.MIDPOINT,
        "Midpoint " + (quantity(shots) == Axis.Quantity.OTHER ? "along the line" : shots.label()));
  }

  private static Axis.Quantity quantity(Shots shots) {
    if (shots.along(new Vec3(0, 1, 0)) == 0) {
      return Axis.Quantity.X;
    }
    return shots.along(new Vec3(1, 0, 0)) == 0 ? Axis.Quantity.Y : Axis.Quantity.OTHER;
  }
}
