package org.ohmbeam.io.internal;

import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;

/**
 * Expresses one direction of measurement as a component of a receiver.
 *
 * @param sign the factor on the measured values; it is -1 if the direction is opposite to the
 *     component's axis
 */
public record Sensor(Receiver receiver, Component component, double sign) {
  /**
   * The sensor for a direction, given in degrees. It takes the component of the nearest axis, so
   * that the receiver is turned as little as possible.
   */
  public static Sensor along(
      String name, Vec3 position, double azimuth, double dip, boolean magnetic) {
    Vec3 direction = Vec3.direction(azimuth, dip);
    int axis =
        Math.abs(direction.z()) > Math.sqrt(0.5)
            ? 2
            : Math.abs(direction.y()) > Math.abs(direction.x()) ? 1 : 0;
    Component component = Component.of(magnetic, axis);
    return direction.get(axis) == -1
        ? new Sensor(new Receiver(name, position), component, -1)
        : along(name, position, azimuth, dip, component);
  }

  public static Sensor along(
      String name, Vec3 position, double azimuth, double dip, Component component) {
    Receiver receiver =
        switch (component.axis()) {
          case 0 -> new Receiver(name, position, azimuth + 0.0, dip + 0.0, 0);
          case 1 -> new Receiver(name, position, azimuth - 90, 0, dip + 0.0);
          default -> new Receiver(name, position, dip == 90 ? 0 : azimuth + 0.0, dip - 90, 0);
        };
    return new Sensor(receiver, component, 1);
  }
}
