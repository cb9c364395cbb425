package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.LensBody;
import org.ohmbeam.model.study.PolygonBody;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Palette;

/** Layers and bodies in the map and in a section. */
record EarthGlyphs(Study study, Optional<Earth> earth, Plane plane) {
  private static final int AIR = 0xffffff;
  private static final int WATER = 0xcfe8f7;

  /**
   * The colour of a resistivity, on a scale from 0.1 to 1000 Ω·m. It is pale, so that stations and
   * handles stand out.
   */
  static int colour(double resistivity) {
    return Palette.mix(ColourMap.VIRIDIS.at((Math.log10(resistivity) + 1) / 4), 0xffffff, 0.4);
  }

  /**
   * The colour of a cell of a cube. A cell has no role, so one that insulates as air does is drawn
   * as air.
   */
  static int colour(Resistivity cell) {
    return new Layer("", 0, cell).isAir() ? AIR : colour(cell.vertical());
  }

  Glyph of(EarthLayer layer) {
    List<EarthLayer> layers = study.getEarth().getLayers();
    int index = layers.indexOf(layer);
    if (!plane.isSection) {
      return Glyph.NONE;
    }
    double top = or(layer.getTop(), -1e7);
    double above = index > 0 ? or(layers.get(index - 1).getTop(), -1e7) : top;
    double bottom = index + 1 < layers.size() ? or(layers.get(index + 1).getTop(), 1e7) : 1e7;
    Interval u = plane.rangeU();
    Optional<Surface> relief = relief(layer, earth);
    // A layer reaches to the bottom, and those after it are drawn over it.
    var band = new ArrayList<Vec3>();
    int steps = relief.isPresent() ? 150 : 1;
    for (int i = 0; i <= steps; i++) {
      Vec3 at = plane.at(u.min() + u.length() * i / steps, 0);
      band.add(at.plus(new Vec3(0, 0, relief.map(s -> s.depthAt(at.x(), at.y())).orElse(top))));
    }
    band.addAll(List.of(plane.at(u.max(), 1e7), plane.at(u.min(), 1e7)));
    if (layer.getTop() == null) {
      return new Glyph(
          Glyph.Style.LAYER,
          colour(layer),
          index > 0 && relief.isEmpty() ? List.of() : List.of(band),
          List.of(),
          nodes(List.of(String.valueOf(layer.getSurface()))),
          step -> Moves.by(layer, new Vec3(0, 0, step.z())));
    }
    Consumer<Vec3> place = to -> layer.setTop(Math.max(above + 1, Math.min(bottom - 1, to.z())));
    return new Glyph(
        Glyph.Style.LAYER,
        colour(layer),
        List.of(band),
        List.of(),
        List.of(new Glyph.Grip(plane.at(u.min() + 0.06 * u.length(), top), false, place)),
        step -> place.accept(new Vec3(0, 0, top + step.z())));
  }

  static Optional<Surface> relief(EarthLayer layer, Optional<Earth> earth) {
    return earth.stream()
        .flatMap(e -> e.layers().stream())
        .filter(l -> layer.getSurface() != null && l.name().equals(layer.getName()))
        .flatMap(l -> l.relief().stream())
        .findFirst();
  }

  /**
   * Grips on the nodes of the named surfaces that are nearest to the section, to drag them in
   * depth. Only a surface of up to 400 nodes that is listed in the study itself has them.
   */
  private List<Glyph.Grip> nodes(List<String> surfaces) {
    return study.getEarth().getSurfaces().stream()
        .filter(
            map ->
                surfaces.contains(String.valueOf(map.getName()))
                    && map.getDepths().size() == map.getX().size() * map.getY().size()
                    && map.getDepths().size() <= 400)
        .flatMap(
            map -> {
              IntFunction<Vec3> node =
                  n ->
                      new Vec3(
                          map.getX().get(n % map.getX().size()),
                          map.getY().get(n / map.getX().size()),
                          map.getDepths().get(n));
              IntToDoubleFunction aside =
                  n ->
                      node.apply(n)
                          .minus(plane.at(plane.u(node.apply(n)), node.apply(n).z()))
                          .norm();
              double least =
                  IntStream.range(0, map.getDepths().size()).mapToDouble(aside).min().orElse(0);
              int[] near =
                  IntStream.range(0, map.getDepths().size())
                      .filter(n -> aside.applyAsDouble(n) <= least + 1)
                      .toArray();
              // Nodes that hide each other move together.
              return Arrays.stream(near)
                  .mapToObj(
                      n ->
                          new Glyph.Grip(
                              node.apply(n),
                              false,
                              to ->
                                  Arrays.stream(near)
                                      .filter(
                                          m ->
                                              Math.abs(
                                                      plane.u(node.apply(m))
                                                          - plane.u(node.apply(n)))
                                                  < 1)
                                      .forEach(m -> map.getDepths().set(m, to.z()))));
            })
        .toList();
  }

  Glyph of(EarthBody body) {
    Optional<Body> built =
        earth.stream()
            .flatMap(e -> e.bodies().stream())
            .filter(b -> b.name().equals(body.getName()))
            .findFirst();
    boolean fixed = body instanceof LensBody || body instanceof CubeBody;
    Optional<Shape> sound =
        Geometry.shape(body, earth).or(() -> built.filter(own -> fixed).map(Body::shape));
    if (sound.isEmpty()) {
      return Glyph.NONE;
    }
    Shape shape = sound.get();
    if (shape instanceof Cube cube) {
      return cells(cube);
    }
    Consumer<Vec3> move = step -> Moves.by(body, step);
    if (!plane.isSection) {
      return new Glyph(
          Glyph.Style.BODY,
          colour(body),
          List.of(shape.outline()),
          List.of(),
          fixed
              ? List.of()
              : body instanceof PolygonBody polygon
                  ? grips(polygon, shape)
                  : grips((CentredBody) body),
          move);
    }
    return cut(body, shape, fixed, move);
  }

  /**
   * A body in the section. One that is bounded by surfaces has grips on their nodes, and any other
   * on its top and its bottom.
   */
  private Glyph cut(EarthBody body, Shape shape, boolean fixed, Consumer<Vec3> move) {
    Interval along = Interval.of(shape.outline().stream().mapToDouble(plane::u));
    List<List<Vec3>> cuts = cuts(shape, along);
    Interval depths = shape.depths();
    List<Glyph.Grip> grips =
        List.of(
            new Glyph.Grip(
                plane.at(along.centre() - along.length() / 6, depths.min()),
                false,
                to -> body.setTop(Math.min(to.z(), depths.max() - 1))),
            new Glyph.Grip(
                plane.at(along.centre() + along.length() / 6, depths.max()),
                false,
                to -> body.setBottom(Math.max(to.z(), depths.min() + 1))));
    return new Glyph(
        Glyph.Style.BODY,
        colour(body),
        cuts,
        List.of(),
        cuts.isEmpty()
            ? List.of()
            : fixed ? nodes(Moves.surfacesOf(body).stream().map(Labels::name).toList()) : grips,
        move);
  }

  /**
   * The outlines in which the section cuts a shape. Of their points every eighth is kept, and those
   * at a vertical edge.
   */
  private List<List<Vec3>> cuts(Shape shape, Interval along) {
    return Drawing.sectionOf(shape, along.widened(-1e-3), u -> plane.at(u, 0), Series.Style.LINE, 0)
        .stream()
        .map(
            s ->
                IntStream.range(0, s.x().length)
                    .filter(
                        i ->
                            i % 8 == 0
                                || i > 0 && i + 1 < s.x().length && s.x()[i - 1] == s.x()[i]
                                || i + 1 < s.x().length && s.x()[i + 1] == s.x()[i]
                                || i + 2 >= s.x().length)
                    .mapToObj(i -> plane.at(1000 * s.x()[i], 1000 * s.y()[i]))
                    .toList())
        .toList();
  }

  /** In the map a cube is its outline, and in a section its cells. */
  private Glyph cells(Cube cube) {
    if (!plane.isSection) {
      return new Glyph(
          Glyph.Style.BOX,
          0x222222,
          List.of(Drawing.closed(cube.outline())),
          List.of(),
          List.of(),
          step -> {});
    }
    return new Glyph(
        Glyph.Style.BOX, 0x222222, List.of(), List.of(), List.of(), step -> {}, Optional.of(cube));
  }

  /**
   * The grips of a box or an ellipsoid in the map. Each corner resizes the body about the opposite
   * corner, and one more grip turns it.
   */
  private List<Glyph.Grip> grips(CentredBody body) {
    var centre = new Vec3(or(body.getX(), 0), or(body.getY(), 0), 0);
    double azimuth = or(body.getAzimuth(), 0);
    var grips = new ArrayList<Glyph.Grip>();
    for (int corner = 0; corner < 4; corner++) {
      Vec3 half =
          new Vec3((corner % 2 - 0.5) * body.getLength(), (corner / 2 - 0.5) * body.getWidth(), 0)
              .turned(azimuth);
      Vec3 fixed = centre.minus(half);
      grips.add(
          new Glyph.Grip(
              centre.plus(half),
              false,
              to -> {
                Vec3 own = to.minus(fixed).turned(-azimuth);
                body.setLength(Math.max(1, Moves.tidy(Math.abs(own.x()))));
                body.setWidth(Math.max(1, Moves.tidy(Math.abs(own.y()))));
                body.setX(Moves.tidy((to.x() + fixed.x()) / 2));
                body.setY(Moves.tidy((to.y() + fixed.y()) / 2));
              }));
    }
    grips.add(turning(body, centre, body.getLength() / 2));
    return grips;
  }

  /**
   * The grips of a polygon. A corner that is dropped on its neighbour is removed, and dragging the
   * middle of an edge adds a corner.
   */
  private List<Glyph.Grip> grips(PolygonBody body, Shape shape) {
    List<Vec3> outline = shape.outline();
    var grips = new ArrayList<Glyph.Grip>();
    for (int i = 0; i < outline.size(); i++) {
      int index = i;
      Vec3 next = outline.get((i + 1) % outline.size());
      Vec3 previous = outline.get((i + outline.size() - 1) % outline.size());
      grips.add(
          new Glyph.Grip(
              outline.get(i),
              false,
              to -> {
                var corners = new ArrayList<>(outline);
                corners.set(index, to);
                if (corners.size() > 3
                    && Math.min(to.minus(next).norm(), to.minus(previous).norm())
                        < 6 * plane.perPointU()) {
                  corners.remove(index);
                }
                Moves.setOutline(body, corners);
              }));
      grips.add(
          new Glyph.Grip(
              outline.get(i).plus(next).times(0.5),
              true,
              to -> {
                var corners = new ArrayList<>(outline);
                corners.add(index + 1, to);
                Moves.setOutline(body, corners);
              }));
    }
    Vec3 middle =
        outline.stream().reduce(new Vec3(0, 0, 0), Vec3::plus).times(1.0 / outline.size());
    grips.add(
        turning(
            body,
            middle,
            outline.stream().mapToDouble(c -> c.minus(middle).norm()).max().orElseThrow()));
    return grips;
  }

  private Glyph.Grip turning(EarthBody body, Vec3 centre, double reach) {
    Vec3 at =
        centre.plus(
            Vec3.direction(or(body.getAzimuth(), 0), 0).times(reach + 16 * plane.perPointU()));
    return new Glyph.Grip(at, true, to -> body.setAzimuth(Math.rint(to.minus(centre).azimuth())));
  }

  /**
   * Air is white and water is pale blue, so that the section shows where the ground is taken to be.
   */
  private static int colour(org.ohmbeam.model.study.Region region) {
    return switch (region instanceof EarthLayer layer ? StudyRoles.of(layer) : Layer.Role.ROCK) {
      case AIR -> AIR;
      case WATER -> WATER;
      case ROCK -> colour(or(region.getRhoV(), or(region.getRhoH(), 1)));
    };
  }

  static double or(@Nullable Double value, double fallback) {
    return value == null ? fallback : value;
  }
}
