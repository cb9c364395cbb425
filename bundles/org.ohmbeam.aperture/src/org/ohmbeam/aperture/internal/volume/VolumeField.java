package org.ohmbeam.aperture.internal.volume;

import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;

/** E and H at the points of a grid: six values for each point, in the order of the components. */
record VolumeField(Values values) {
  Complex at(int point, Component component) {
    return values.get(6 * point + component.ordinal());
  }

  /**
   * The Poynting vector P = ½ Re(E × conj H), for a unit moment. The fluxes of shots do not add, so
   * their fields must be summed first.
   */
  Vec3 poynting(int point) {
    return part(values.re(), 6 * point)
        .cross(part(values.re(), 6 * point + 3))
        .plus(part(values.im(), 6 * point).cross(part(values.im(), 6 * point + 3)))
        .times(0.5);
  }

  private static Vec3 part(double[] parts, int first) {
    return new Vec3(parts[first], parts[first + 1], parts[first + 2]);
  }
}
