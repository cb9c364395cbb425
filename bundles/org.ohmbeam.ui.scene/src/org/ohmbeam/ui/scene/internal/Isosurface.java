package org.ohmbeam.ui.scene.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;

/** The surface on which a function passes a level, by surface nets (Gibson 1998). */
final class Isosurface {
  /** The function is sampled at this many points along each axis. */
  private static final int SIDE = 72;

  private static final int[] STRIDES = {1, SIDE, SIDE * SIDE};

  private final Box box;
  private final double[] values = new double[SIDE * SIDE * SIDE];

  /**
   * Samples the function in a box. The outermost samples count as low, which closes the surface
   * there.
   */
  Isosurface(Box box, ToDoubleFunction<Vec3> function) {
    this.box = box;
    Arrays.parallelSetAll(
        values, n -> isOutermost(n) ? Double.NaN : function.applyAsDouble(point(n)));
  }

  private static boolean isOutermost(int node) {
    return Arrays.stream(STRIDES)
        .anyMatch(stride -> node / stride % SIDE == 0 || node / stride % SIDE == SIDE - 1);
  }

  private Vec3 point(int node) {
    return new Vec3(
        box.x().min() + box.x().length() * (node % SIDE) / (SIDE - 1),
        box.y().min() + box.y().length() * (node / SIDE % SIDE) / (SIDE - 1),
        box.depths().min() + box.depths().length() * (node / SIDE / SIDE) / (SIDE - 1));
  }

  /**
   * Each edge that the surface crosses gives one face, between the points of the four cells around
   * that edge.
   */
  void addTo(Facets.Builder mesh, double level, int rgb) {
    Map<Integer, Vec3> inCells = new HashMap<>();
    for (int node = 0; node < values.length - STRIDES[2]; node++) {
      for (int axis = 0; axis < 3; axis++) {
        if (values[node] > level != values[node + STRIDES[axis]] > level) {
          int one = STRIDES[(axis + 1) % 3];
          int other = STRIDES[(axis + 2) % 3];
          mesh.add(
              Stream.of(node, node - one, node - one - other, node - other)
                  .map(cell -> inCells.computeIfAbsent(cell, own -> inCell(own, level)))
                  .toList(),
              rgb);
        }
      }
    }
  }

  /**
   * The mean of the points at which the surface crosses the edges of the cell that begins at a
   * node.
   */
  private Vec3 inCell(int cell, double level) {
    var sum = new Vec3(0, 0, 0);
    int count = 0;
    for (int edge = 0; edge < 12; edge++) {
      int axis = edge / 4;
      int from = cell + edge % 2 * STRIDES[(axis + 1) % 3] + edge / 2 % 2 * STRIDES[(axis + 2) % 3];
      int to = from + STRIDES[axis];
      if (values[from] > level != values[to] > level) {
        double share = (level - values[from]) / (values[to] - values[from]);
        sum =
            sum.plus(
                point(from)
                    .plus(point(to).minus(point(from)).times(Double.isNaN(share) ? 0.5 : share)));
        count++;
      }
    }
    return sum.times(1.0 / count);
  }
}
