package org.ohmbeam.ui.scene.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.plot.internal.Palette;

/**
 * Flat polygons of one object, in arrays, so that a hundred thousand of them are painted in a few
 * milliseconds.
 *
 * @param points x, y and z of every corner, in metres
 * @param ends where each polygon's corners end
 * @param colours the RGB colour of each polygon, with its shading
 */
record Facets(double[] points, int[] ends, int[] colours, double opacity, Object owner) {
  /** Collects polygons, and shades them by a light from above. */
  static final class Builder {
    private static final Vec3 LIGHT = Vec3.direction(60, 55);

    private final DoubleStream.Builder points = DoubleStream.builder();
    private final IntStream.Builder ends = IntStream.builder();
    private final IntStream.Builder colours = IntStream.builder();
    private final double stretch;
    private int count;

    /** Slopes are shaded as they look when depths are stretched by this factor. */
    Builder(double stretch) {
      this.stretch = stretch;
    }

    void add(List<Vec3> corners, int rgb) {
      var normal = new Vec3(0, 0, 0);
      for (int n = 0; n < corners.size(); n++) {
        Vec3 corner = corners.get(n);
        points.add(corner.x()).add(corner.y()).add(corner.z());
        normal =
            normal.plus(
                corner
                    .minus(corners.get(0))
                    .cross(corners.get((n + 1) % corners.size()).minus(corners.get(0))));
      }
      normal = new Vec3(stretch * normal.x(), stretch * normal.y(), normal.z());
      count += corners.size();
      ends.add(count);
      colours.add(
          Palette.mix(
              rgb,
              0,
              normal.norm() > 0 ? 0.5 * (1 - Math.abs(normal.dot(LIGHT)) / normal.norm()) : 0));
    }

    Facets build(double opacity, Object owner) {
      return new Facets(
          points.build().toArray(),
          ends.build().toArray(),
          colours.build().toArray(),
          opacity,
          owner);
    }
  }
}
