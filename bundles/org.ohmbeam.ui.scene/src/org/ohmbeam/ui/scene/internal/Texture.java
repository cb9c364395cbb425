package org.ohmbeam.ui.scene.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.ohmbeam.core.Vec3;

/**
 * A picture on a rectangle in the model, such as a slice.
 *
 * @param across the rectangle's side along the rows of the picture
 * @param down its other side
 * @param colours ARGB, row by row
 */
record Texture(Vec3 corner, Vec3 across, Vec3 down, int width, int[] colours, Object owner) {
  /** Samples the colour at the middle of each cell. */
  static Texture of(
      List<Vec3> rectangle, int width, int height, ToIntFunction<Vec3> colour, Object owner) {
    Vec3 corner = rectangle.get(0);
    Vec3 across = rectangle.get(1).minus(corner);
    Vec3 down = rectangle.get(3).minus(corner);
    int[] colours = new int[width * height];
    Arrays.setAll(
        colours,
        n ->
            colour.applyAsInt(
                corner
                    .plus(across.times((n % width + 0.5) / width))
                    .plus(down.times((n / width + 0.5) / height))));
    return new Texture(corner, across, down, width, colours, owner);
  }
}
