package org.ohmbeam.ui.scene.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * Turns bodies and surfaces into meshes. What lies outside the scene's box is pressed onto its
 * sides.
 */
record Solids(Box box, double stretch) {
  private static final int TILES = 48;

  Facets of(Body body, int rgb) {
    var mesh = new Facets.Builder(stretch);
    Shape shape = body.shape();
    if (shape instanceof Lens) {
      addSheet(mesh, boundsOf(shape), (x, y) -> shape.depthsAt(x, y).map(Interval::min), rgb);
      addSheet(mesh, boundsOf(shape), (x, y) -> shape.depthsAt(x, y).map(Interval::max), rgb);
      return mesh.build(1, body);
    }
    int bands = shape instanceof Ellipsoid ? 12 : 1;
    for (int band = 0; band < bands; band++) {
      List<Vec3> upper = ring(shape, bands, band);
      List<Vec3> lower = ring(shape, bands, band + 1);
      for (int c = 0; c < upper.size(); c++) {
        int d = (c + 1) % upper.size();
        mesh.add(List.of(upper.get(c), upper.get(d), lower.get(d), lower.get(c)), rgb);
      }
    }
    mesh.add(ring(shape, bands, 0), rgb);
    mesh.add(ring(shape, bands, bands), rgb);
    return mesh.build(1, body);
  }

  /**
   * The corners of ring number i, where 0 is at the top of the shape and {@code bands} at its
   * bottom.
   */
  List<Vec3> ring(Shape shape, int bands, int i) {
    List<Vec3> outline = shape.outline();
    Vec3 middle =
        outline.stream().reduce(new Vec3(0, 0, 0), Vec3::plus).times(1.0 / outline.size());
    double radius = bands == 1 ? 1 : Math.sin(Math.PI * i / bands);
    double depth =
        shape.depths().centre() - Math.cos(Math.PI * i / bands) * shape.depths().length() / 2;
    return outline.stream()
        .map(c -> inside(bands == 1 ? c : middle.plus(c.minus(middle).times(radius)), depth))
        .toList();
  }

  private Vec3 inside(Vec3 place, double depth) {
    return new Vec3(
        within(box.x(), place.x()), within(box.y(), place.y()), within(box.depths(), depth));
  }

  private static double within(Interval range, double value) {
    return Math.max(range.min(), Math.min(range.max(), value));
  }

  /** The part of the scene's box that a shape may fill. */
  Box boundsOf(Shape shape) {
    if (shape instanceof Cube cube && (cube.isEndless() || Extruded.section(cube).isPresent())) {
      return box;
    }
    List<Vec3> corners =
        Stream.concat(ring(shape, 1, 0).stream(), ring(shape, 1, 1).stream()).toList();
    IntFunction<Interval> side =
        axis -> Interval.of(corners.stream().mapToDouble(corner -> corner.get(axis))).widened(1e-3);
    return new Box(side.apply(0), side.apply(1), side.apply(2), 0);
  }

  /** A layer's top, which is a single face if it is level. */
  Facets of(Layer layer, int rgb, double opacity) {
    if (layer.relief().isPresent()) {
      return of(layer::topAt, rgb, opacity, layer);
    }
    var mesh = new Facets.Builder(stretch);
    if (box.depths().contains(layer.top())) {
      mesh.add(rectangle(2, layer.top()), rgb);
    }
    return mesh.build(opacity, layer);
  }

  /** A horizon, over the whole box. */
  Facets of(DoubleBinaryOperator depth, int rgb, double opacity, Object owner) {
    var mesh = new Facets.Builder(stretch);
    addSheet(
        mesh,
        box,
        (x, y) -> Optional.of(depth.applyAsDouble(x, y)).filter(box.depths()::contains),
        rgb);
    return mesh.build(opacity, owner);
  }

  private static void addSheet(
      Facets.Builder mesh, Box over, BiFunction<Double, Double, Optional<Double>> depth, int rgb) {
    List<Optional<Vec3>> nodes =
        IntStream.range(0, (TILES + 1) * (TILES + 1))
            .mapToObj(
                n -> {
                  double x = over.x().min() + over.x().length() * (n % (TILES + 1)) / TILES;
                  double y = over.y().min() + over.y().length() * (n / (TILES + 1)) / TILES;
                  return depth.apply(x, y).map(z -> new Vec3(x, y, z));
                })
            .toList();
    for (int tile = 0; tile < TILES * TILES; tile++) {
      int first = tile + tile / TILES;
      List<Vec3> corners =
          Stream.of(first, first + 1, first + TILES + 2, first + TILES + 1)
              .flatMap(n -> nodes.get(n).stream())
              .toList();
      if (corners.size() == 4) {
        mesh.add(corners, rgb);
      }
    }
  }

  Interval side(int axis) {
    return axis == 0 ? box.x() : axis == 1 ? box.y() : box.depths();
  }

  /** The corners of the rectangle in which a plane normal to an axis cuts the box. */
  List<Vec3> rectangle(int across, double at) {
    return IntStream.of(0, 1, 3, 2)
        .mapToObj(
            corner -> {
              double[] point = new double[3];
              point[across] = at;
              for (int bit = 0; bit < 2; bit++) {
                Interval side = side((across + 1 + bit) % 3);
                point[(across + 1 + bit) % 3] = (corner >> bit & 1) == 0 ? side.min() : side.max();
              }
              return new Vec3(point[0], point[1], point[2]);
            })
        .toList();
  }
}
