package org.ohmbeam.ui.scene.internal;

import java.util.function.UnaryOperator;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;

/**
 * A parallel view of a box of the earth. Angles are in degrees.
 *
 * @param azimuth how far the model is turned about the vertical
 * @param elevation how far above the horizon the eye is
 * @param zoom 1 shows the whole box
 * @param pan the shift on the screen, in points
 */
record Camera(double azimuth, double elevation, double zoom, Vec3 pan) {
  static final Camera START = new Camera(-25, 28, 1, new Vec3(0, 0, 0));

  Camera orbited(double right, double down) {
    return new Camera(
        azimuth - 0.5 * right, Math.max(-89, Math.min(89, elevation + 0.5 * down)), zoom, pan);
  }

  Camera panned(double right, double down) {
    return new Camera(azimuth, elevation, zoom, pan.plus(new Vec3(right, down, 0)));
  }

  Camera zoomed(double factor) {
    return new Camera(
        azimuth, elevation, Math.max(0.3, Math.min(50, zoom * factor)), pan.times(factor));
  }

  /**
   * The projection from a point of the model to its pixel (x, y) and its distance from the eye (z).
   */
  UnaryOperator<Vec3> onto(Box box, int width, int height, double scale) {
    var centre = new Vec3(box.x().centre(), box.y().centre(), box.depths().centre());
    double diagonal = Math.hypot(box.x().length(), box.y().length());
    double stretch = exaggeration(box);
    double pixels = zoom * scale * Math.min(width / diagonal, height / (0.75 * diagonal));
    Vec3 tilt = Vec3.direction(elevation, 0);
    return point -> {
      Vec3 own = point.minus(centre).turned(azimuth);
      double z = stretch * own.z();
      return new Vec3(
          scale * (width / 2.0 + pan.x()) + pixels * own.x(),
          scale * (height / 2.0 + pan.y()) + pixels * (own.y() * tilt.y() + z * tilt.x()),
          pixels * (z * tilt.y() - own.y() * tilt.x()));
    };
  }

  /**
   * The whole factor by which depths are stretched, so that the box is about a third as deep as its
   * diagonal is long.
   */
  static double exaggeration(Box box) {
    return Math.max(
        1,
        Math.rint(0.35 * Math.hypot(box.x().length(), box.y().length()) / box.depths().length()));
  }
}
