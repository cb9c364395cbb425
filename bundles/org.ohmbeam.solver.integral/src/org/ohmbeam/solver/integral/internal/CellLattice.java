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
 * The horizontal lattice of cells that all bodies share, so that their interaction is a
 * convolution. Its frame is the model's, turned by {@code azimuth} degrees. In that frame, cell (i,
 * j) starts at (x0 + i hx, y0 + j hy) metres.
 */
record CellLattice(double azimuth, double x0, double y0, double hx, double hy) {
  /** A body's face counts as lying on a cell's edge if it is within this fraction of a cell. */
  static final double SLACK = 1e-6;

  /**
   * A lattice that is aligned with the longest body and has cells of at most h metres. Where it
   * can, it puts the bodies' corners on the edges of cells.
   */
  static CellLattice fit(List<Body> bodies, double h) {
    double azimuth =
        bodies.stream()
            .map(Body::shape)
            .max(Comparator.comparingDouble(CellLattice::longestSide))
            .orElseThrow()
            .azimuth();
    double[] xs = corners(bodies, azimuth).mapToDouble(Vec3::x).toArray();
    double[] ys = corners(bodies, azimuth).mapToDouble(Vec3::y).toArray();
    Interval x = Interval.of(Arrays.stream(xs));
    Interval y = Interval.of(Arrays.stream(ys));
    return new CellLattice(azimuth, x.min(), y.min(), step(xs, x, h), step(ys, y, h));
  }

  /**
   * The lengths in metres of the shorter and the longer side of the shape's bounding rectangle, in
   * the shape's own frame.
   */
  static Interval sides(Shape shape) {
    List<Vec3> own = shape.outline().stream().map(c -> c.turned(-shape.azimuth())).toList();
    double x = Interval.of(own.stream().mapToDouble(Vec3::x)).length();
    double y = Interval.of(own.stream().mapToDouble(Vec3::y)).length();
    return new Interval(Math.min(x, y), Math.max(x, y));
  }

  static double longestSide(Shape shape) {
    return sides(shape).max();
  }

  /** Turns a point or a direction from the model's frame into the lattice's. */
  Vec3 toLattice(Vec3 model) {
    return model.turned(-azimuth);
  }

  /** The point of the model at a position that is given in cells of the lattice. */
  Vec3 toModel(double i, double j) {
    return new Vec3(x0 + i * hx, y0 + j * hy, 0).turned(azimuth);
  }

  /** A point of the model in the lattice's frame, with x and y in cells and z in metres. */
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

  /**
   * The cell width along one axis, in metres. Up to a third more cells are accepted if every corner
   * then lies on a cell's edge.
   */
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
