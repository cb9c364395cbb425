package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Shape;

/**
 * The lateral cells that all bodies share. Its frame is the model's, turned by {@code azimuth}
 * degrees; cell (i, j) starts at (x0 + i hx, y0 + j hy) in that frame.
 */
record Lattice(double azimuth, double x0, double y0, double hx, double hy) {
  /** A face this near to a cell's edge, in cells, lies on it. */
  static final double SLACK = 1e-6;

  /** A lattice along the largest body, with cells of at most h metres, that fits if it can. */
  static Lattice fit(List<Body> bodies, double h) {
    double azimuth =
        bodies.stream()
            .map(Body::shape)
            .max(Comparator.comparingDouble(Lattice::longestSide))
            .orElseThrow()
            .azimuth();
    double[] xs = corners(bodies, azimuth).mapToDouble(Vec3::x).toArray();
    double[] ys = corners(bodies, azimuth).mapToDouble(Vec3::y).toArray();
    Interval x = Interval.of(Arrays.stream(xs));
    Interval y = Interval.of(Arrays.stream(ys));
    return new Lattice(azimuth, x.min(), y.min(), step(xs, x, h), step(ys, y, h));
  }

  /** The sides of the shape's bounding rectangle in its own frame: the shorter, then the longer. */
  static Interval sides(Shape shape) {
    List<Vec3> own = shape.outline().stream().map(c -> c.turned(-shape.azimuth())).toList();
    double x = Interval.of(own.stream().mapToDouble(Vec3::x)).length();
    double y = Interval.of(own.stream().mapToDouble(Vec3::y)).length();
    return new Interval(Math.min(x, y), Math.max(x, y));
  }

  static double longestSide(Shape shape) {
    return sides(shape).max();
  }

  /** A point or a direction of the model, in the lattice's frame. */
  Vec3 toLattice(Vec3 model) {
    return model.turned(-azimuth);
  }

  /** The model's point at a position given in cells. */
  Vec3 toModel(double i, double j) {
    return new Vec3(x0 + i * hx, y0 + j * hy, 0).turned(azimuth);
  }

  /** A point of the model with x and y in cells. */
  Vec3 inCells(Vec3 model) {
    Vec3 own = toLattice(model);
    return new Vec3((own.x() - x0) / hx, (own.y() - y0) / hy, own.z());
  }

  double cellSize() {
    return Math.max(hx, hy);
  }

  private static Stream<Vec3> corners(List<Body> bodies, double azimuth) {
    return bodies.stream().flatMap(b -> b.shape().outline().stream()).map(c -> c.turned(-azimuth));
  }

  /** Up to a third more cells are worth it if every corner then lies on a cell's edge. */
  private static double step(double[] corners, Interval extent, double h) {
    int least = (int) Math.max(1, Math.ceil(extent.length() / h - SLACK));
    for (int count = least; count <= least * 4L / 3; count++) {
      double step = extent.length() / count;
      if (Arrays.stream(corners)
          .map(c -> (c - extent.min()) / step)
          .allMatch(cells -> Math.abs(cells - Math.rint(cells)) < SLACK)) {
        return step;
      }
    }
    return extent.length() / least;
  }
}
