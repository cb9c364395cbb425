package org.ohmbeam.ui.scene.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.plot.internal.Palette;
import org.ohmbeam.plot.internal.VisibleEarth;

/** Paints the bodies of an earth, and the faces that a scene is made of. */
record Solids(Earth earth, Set<String> selected) {
  private static final int MOST_BLOCKS = 200_000;

  /**
   * Paints a body. A box or a prism is the wall between two rings of corners, with a top and a
   * bottom, and an ellipsoid is a stack of many such rings.
   */
  void paint(Painter painter, Body body) {
    Shape shape = body.shape();
    if (shape instanceof Cube || shape instanceof Lens) {
      paintGridded(painter, body);
      return;
    }
    List<Vec3> outline = shape.outline();
    int bands = shape instanceof Ellipsoid ? 12 : 1;
    int rgb = colour(body.resistivity());
    for (int i = 0; i < bands; i++) {
      List<Vec3> upper = ring(shape, bands, i);
      List<Vec3> lower = ring(shape, bands, i + 1);
      for (int c = 0; c < outline.size(); c++) {
        int d = (c + 1) % outline.size();
        int shaded =
            Palette.mix(
                rgb,
                0,
                (bands == 1 ? 0.25 : 0.5 * i / bands)
                    + 0.1 * Math.cos(Math.toRadians(outline.get(d).minus(outline.get(c)).azimuth()))
                    + 0.1);
        painter.face(
            List.of(upper.get(c), upper.get(d), lower.get(d), lower.get(c)), p -> shaded, 1, body);
      }
    }
    for (int end : new int[] {0, bands}) {
      painter.face(ring(shape, bands, end), p -> rgb, 1, body);
      outline(
          painter,
          ring(shape, bands, bands == 1 ? end : bands / 2),
          selected.contains(body.name()) ? 0xd00000 : Scene.INK,
          body);
    }
  }

  /**
   * The corners of ring number i, where 0 is at the top of the shape and {@code bands} at its
   * bottom.
   */
  private static List<Vec3> ring(Shape shape, int bands, int i) {
    List<Vec3> outline = shape.outline();
    Vec3 middle =
        outline.stream().reduce(new Vec3(0, 0, 0), Vec3::plus).times(1.0 / outline.size());
    double radius = bands == 1 ? 1 : Math.sin(Math.PI * i / bands);
    double depth =
        shape.depths().centre() - Math.cos(Math.PI * i / bands) * shape.depths().length() / 2;
    return outline.stream()
        .map(c -> middle.plus(c.minus(middle).times(radius)).plus(new Vec3(0, 0, depth)))
        .toList();
  }

  /**
   * Paints a lens as its top and bottom surfaces. Of a cube it paints only the three faces that are
   * farthest from the eye, so that the slice inside stays visible.
   */
  private void paintGridded(Painter painter, Body body) {
    Shape shape = body.shape();
    var bounds =
        new Box(
            Interval.of(shape.outline().stream().mapToDouble(Vec3::x)),
            Interval.of(shape.outline().stream().mapToDouble(Vec3::y)),
            shape.depths(),
            0);
    if (shape instanceof Cube cube && !cube.isEndless() && cube.grid().cells() <= MOST_BLOCKS) {
      paintBlocks(painter, body, cube.grid());
    }
    if (shape instanceof Cube) {
      for (int axis = 0; axis < 3; axis++) {
        Interval side = side(bounds, axis).widened(-1e-3);
        List<List<Vec3>> faces =
            List.of(rectangle(bounds, axis, side.min()), rectangle(bounds, axis, side.max()));
        faces.forEach(
            face ->
                outline(
                    painter, face, selected.contains(body.name()) ? 0xd00000 : Scene.INK, body));
        painter.face(
            faces.get(
                painter.pixel(faces.get(0).get(0)).z() > painter.pixel(faces.get(1).get(0)).z()
                    ? 0
                    : 1),
            p -> VisibleEarth.at(body, p).map(Solids::colour).orElse(-1),
            1,
            body);
      }
      return;
    }
    for (ToDoubleFunction<Interval> side :
        List.<ToDoubleFunction<Interval>>of(Interval::min, Interval::max)) {
      sheet(
          painter,
          bounds,
          (x, y) -> shape.depthsAt(x, y).map(side::applyAsDouble),
          colour(body.resistivity()),
          1,
          body);
    }
  }

  /** Paints as blocks the cells that are over three times as resistive as the layer around them. */
  private void paintBlocks(Painter painter, Body body, Grid grid) {
    Predicate<Vec3> stands =
        p ->
            VisibleEarth.at(body, p)
                .filter(rho -> rho.vertical() > 3 * earth.layerAt(p).resistivity().vertical())
                .isPresent();
    for (int n = 0; n < grid.cells(); n++) {
      int[] at = {
        n % grid.cells(0), n / grid.cells(0) % grid.cells(1), n / grid.cells(0) / grid.cells(1)
      };
      IntFunction<Interval> side = a -> new Interval(grid.node(a, at[a]), grid.node(a, at[a] + 1));
      var centre = new Vec3(grid.centre(0, at[0]), grid.centre(1, at[1]), grid.centre(2, at[2]));
      for (int face = 0; face < 6 && stands.test(centre); face++) {
        int axis = face / 2;
        double plane = grid.node(axis, at[axis] + face % 2);
        if (!stands.test(
            centre.plus(
                new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0)
                    .times(1.01 * (plane - centre.get(axis)))))) {
          int rgb =
              Palette.mix(colour(body.resistivityAt(centre).orElseThrow()), 0, 0.3 - 0.15 * axis);
          painter.face(
              rectangle(new Box(side.apply(0), side.apply(1), side.apply(2), 0), axis, plane),
              p -> rgb,
              1,
              body);
        }
      }
    }
  }

  /** Paints a surface as small faces, which are shaded by their slope. */
  static void sheet(
      Painter painter,
      Box box,
      BiFunction<Double, Double, Optional<Double>> depth,
      int rgb,
      double opacity,
      Object owner) {
    int tiles = 32;
    for (int n = 0; n < tiles * tiles; n++) {
      int tile = n;
      List<Vec3> corners =
          IntStream.of(0, 1, 3, 2)
              .boxed()
              .flatMap(
                  c -> {
                    double x =
                        Math.min(
                            box.x().max(),
                            box.x().min() + box.x().length() * (tile % tiles + c % 2) / tiles);
                    double y =
                        Math.min(
                            box.y().max(),
                            box.y().min() + box.y().length() * (tile / tiles + c / 2) / tiles);
                    return depth.apply(x, y).map(z -> new Vec3(x, y, z)).stream();
                  })
              .toList();
      if (corners.size() == 4) {
        Vec3 diagonal = corners.get(2).minus(corners.get(0));
        int shaded =
            Palette.mix(
                rgb, 0, 0.2 + 0.2 * Math.tanh(15 * diagonal.z() / diagonal.horizontal().norm()));
        painter.face(corners, p -> shaded, opacity, owner);
      }
    }
  }

  static int colour(Resistivity rho) {
    return Palette.map(Scene.COLOURS, (Math.log10(rho.vertical()) + 1) / 4);
  }

  static void outline(Painter painter, List<Vec3> corners, int rgb, Object owner) {
    IntStream.range(0, corners.size())
        .forEach(
            c -> painter.line(corners.get(c), corners.get((c + 1) % corners.size()), rgb, owner));
  }

  static Interval side(Box box, int axis) {
    return axis == 0 ? box.x() : axis == 1 ? box.y() : box.depths();
  }

  /** The corners of the rectangle in which a plane normal to an axis cuts the box. */
  static List<Vec3> rectangle(Box box, int across, double at) {
    return IntStream.of(0, 1, 3, 2)
        .mapToObj(
            corner -> {
              double[] point = new double[3];
              point[across] = at;
              for (int bit = 0; bit < 2; bit++) {
                Interval side = side(box, (across + 1 + bit) % 3);
                point[(across + 1 + bit) % 3] = (corner >> bit & 1) == 0 ? side.min() : side.max();
              }
              return new Vec3(point[0], point[1], point[2]);
            })
        .toList();
  }
}
