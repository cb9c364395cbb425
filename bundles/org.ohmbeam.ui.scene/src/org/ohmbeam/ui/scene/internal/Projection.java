package org.ohmbeam.ui.scene.internal;

import org.ohmbeam.core.Vec3;

/**
 * A parallel view. A pixel's x, its y and its distance from the eye are each a linear function of
 * the model's point.
 */
record Projection(Vec3 right, Vec3 down, Vec3 away, Vec3 shift) {
  Vec3 pixel(Vec3 point) {
    return new Vec3(right.dot(point), down.dot(point), away.dot(point)).plus(shift);
  }

  /** The inverse of {@link #pixel}, by Cramer's rule. */
  Vec3 point(Vec3 pixel) {
    Vec3 own = pixel.minus(shift);
    return down.cross(away)
        .times(own.x())
        .plus(away.cross(right).times(own.y()))
        .plus(right.cross(down).times(own.z()))
        .times(1 / right.dot(down.cross(away)));
  }
}
