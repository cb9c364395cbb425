package org.ohmbeam.ui.scene.internal;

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
   * The view of a box whose depths are stretched by a factor, in a picture of this size in points
   * and this many pixels to the point.
   */
  Projection onto(Box box, double stretch, int width, int height, double scale) {
    double diagonal = Math.hypot(box.x().length(), box.y().length());
    double tall = 0.4 * diagonal + 0.9 * stretch * box.depths().length();
    double pixels =
        zoom
            * scale
            * Math.min(Math.max(20, width - 50) / diagonal, Math.max(20, height - 50) / tall);
    Vec3 tilt = Vec3.direction(elevation, 0);
    Vec3 right = Vec3.direction(-azimuth, 0).times(pixels);
    Vec3 front = right.turned(90);
    var deep = new Vec3(0, 0, stretch * pixels);
    Vec3 down = front.times(tilt.y()).plus(deep.times(tilt.x()));
    Vec3 away = deep.times(tilt.y()).minus(front.times(tilt.x()));
    var centre = new Vec3(box.x().centre(), box.y().centre(), box.depths().centre());
    return new Projection(
        right,
        down,
        away,
        new Vec3(
            scale * (width / 2.0 + pan.x()) - right.dot(centre),
            scale * (height / 2.0 + pan.y()) - down.dot(centre),
            -away.dot(centre)));
  }

  /**
   * The whole factor by which depths are stretched, so that the box is about a third as deep as its
   * diagonal is long.
   */
  static double exaggeration(Box box) {
    return Math.max(
        1, Math.rint(0.3 * Math.hypot(box.x().length(), box.y().length()) / box.depths().length()));
  }
}
