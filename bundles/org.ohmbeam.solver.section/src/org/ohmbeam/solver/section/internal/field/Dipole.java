package org.ohmbeam.solver.section.internal.field;

import org.ohmbeam.core.Vec3;

/**
 * A point of a source or a sensor, in the plane of the section.
 *
 * @param moment its direction times its share of the station
 */
record Dipole(double y, double z, boolean magnetic, Vec3 moment) {
  /**
   * The part of this dipole that concerns Ex, Hy and Hz, or else the part that concerns Hx, Ey and
   * Ez. Between two parts of one kind the field is even in the distance along the strike, and
   * between parts of different kinds it is odd.
   */
  Dipole part(boolean likeEx) {
    return new Dipole(
        y,
        z,
        magnetic,
        likeEx != magnetic ? new Vec3(moment.x(), 0, 0) : new Vec3(0, moment.y(), moment.z()));
  }

  Dipole over(double factor) {
    return new Dipole(
        y, z, magnetic, new Vec3(moment.x() / factor, moment.y() / factor, moment.z() / factor));
  }
}
