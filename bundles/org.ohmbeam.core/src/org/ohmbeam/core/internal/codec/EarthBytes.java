package org.ohmbeam.core.internal.codec;

import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;

/** The bytes of an earth: its layers, then its bodies. */
final class EarthBytes {
  /** Written before a shape, to say which kind follows. */
  private enum ShapeKind {
    BOX,
    ELLIPSOID,
    PRISM,
    LENS,
    CUBE
  }

  private static final ValueCodec<Interval> INTERVAL =
      new ValueCodec<>(
          (out, range) -> out.number(range.min()).number(range.max()),
          in -> new Interval(in.number(), in.number()));

  private static final ValueCodec<Resistivity> RESISTIVITY =
      new ValueCodec<>(
          (out, rho) -> out.number(rho.horizontal()).number(rho.vertical()),
          in -> new Resistivity(in.number(), in.number()));

  private static final ValueCodec<Transect> TRANSECT =
      new ValueCodec<>(
          (out, plane) -> out.number(plane.azimuth()).number(plane.offset()),
          in -> new Transect(in.number(), in.number()));
  private static final ValueCodec<DepthProfile.Placed> PROFILE =
      new ValueCodec<>(
          (out, own) ->
              out.put(TRANSECT, own.transect())
                  .numbers(own.profile().along())
                  .numbers(own.profile().depths()),
          in ->
              new DepthProfile.Placed(
                  in.get(TRANSECT), new DepthProfile(in.numbers(), in.numbers())));
  private static final ValueCodec<CrossSection.Outline> OUTLINE =
      new ValueCodec<>(
          (out, outline) -> out.numbers(outline.along()).numbers(outline.depths()),
          in -> new CrossSection.Outline(in.numbers(), in.numbers()));
  private static final ValueCodec<CrossSection> SECTION =
      new ValueCodec<>(
          (out, section) -> {
            double[] rho = section.resistivities();
            out.put(TRANSECT, section.transect())
                .put(OUTLINE.list(), section.outlines())
                .numbers(rho.length / 2, n -> rho[n])
                .numbers(rho.length / 2, n -> rho[rho.length / 2 + n]);
          },
          in ->
              new CrossSection(
                  in.get(TRANSECT), in.get(OUTLINE.list()), in.numbers(), in.numbers()));
  private static final ValueCodec<Surface> SURFACE =
      new ValueCodec<>(
          EarthBytes::writeSurface,
          in ->
              in.get(PROFILE.optional())
                  .map(Extruded::surface)
                  .orElseGet(() -> new Surface(in.numbers(), in.numbers(), in.numbers())));

  private static final ValueCodec<Box> BOX =
      new ValueCodec<>(
          (out, box) ->
              out.put(INTERVAL, box.x())
                  .put(INTERVAL, box.y())
                  .put(INTERVAL, box.depths())
                  .number(box.azimuth()),
          in -> new Box(in.get(INTERVAL), in.get(INTERVAL), in.get(INTERVAL), in.number()));

  private static final ValueCodec<Layer.Role> ROLE =
      new ValueCodec<>(
          (out, role) -> out.count(role.ordinal()), in -> Layer.Role.values()[in.count()]);

  private static final ValueCodec<Layer> LAYER =
      new ValueCodec<>(
          (out, layer) ->
              out.text(layer.name())
                  .number(layer.top())
                  .put(RESISTIVITY, layer.resistivity())
                  .put(SURFACE.optional(), layer.relief())
                  .put(ROLE.optional(), layer.role()),
          in ->
              new Layer(
                  in.text(),
                  in.number(),
                  in.get(RESISTIVITY),
                  in.get(SURFACE.optional()),
                  in.get(ROLE.optional())));

  private static final ValueCodec<Body> BODY =
      new ValueCodec<>(
          (out, body) ->
              write(out.text(body.name()).put(RESISTIVITY, body.resistivity()), body.shape()),
          in -> {
            String name = in.text();
            Resistivity rho = in.get(RESISTIVITY);
            return new Body(name, shape(in), rho);
          });

  private EarthBytes() {}

  static void write(ValueOutput out, Earth earth) {
    out.put(LAYER.list(), earth.layers()).put(BODY.list(), earth.bodies());
  }

  static Earth earth(ValueInput in) {
    return new Earth(in.get(LAYER.list()), in.get(BODY.list()));
  }

  static void write(ValueOutput out, Shape shape) {
    if (shape instanceof Box box) {
      out.count(ShapeKind.BOX.ordinal()).put(BOX, box);
    } else if (shape instanceof Ellipsoid ellipsoid) {
      out.count(ShapeKind.ELLIPSOID.ordinal()).put(BOX, ellipsoid.bounds());
    } else if (shape instanceof Prism prism) {
      out.count(ShapeKind.PRISM.ordinal())
          .put(SurveyBytes.POINT.list(), prism.corners())
          .put(INTERVAL, prism.depths())
          .number(prism.azimuth());
    } else if (shape instanceof Lens lens) {
      out.count(ShapeKind.LENS.ordinal()).put(SURFACE, lens.top()).put(SURFACE, lens.bottom());
    } else {
      writeCube(out.count(ShapeKind.CUBE.ordinal()), (Cube) shape);
    }
  }

  private static void writeSurface(ValueOutput out, Surface surface) {
    out.put(PROFILE.optional(), Extruded.profile(surface));
    if (Extruded.profile(surface).isEmpty()) {
      double[] x = surface.nodes(0);
      double[] y = surface.nodes(1);
      out.numbers(x)
          .numbers(y)
          .numbers(x.length * y.length, n -> surface.depthAt(x[n % x.length], y[n / x.length]));
    }
  }

  /** The cells of a cube that stands in for a section follow from that, and are not written. */
  private static void writeCube(ValueOutput out, Cube cube) {
    Grid grid = cube.grid();
    out.numbers(grid.nodes(0))
        .numbers(grid.nodes(1))
        .numbers(grid.nodes(2))
        .put(SECTION.optional(), Extruded.section(cube));
    if (Extruded.section(cube).isEmpty()) {
      int cells = (int) grid.cells();
      out.numbers(cells, n -> cube.at(n).map(Resistivity::horizontal).orElse(Double.NaN))
          .numbers(cells, n -> cube.at(n).map(Resistivity::vertical).orElse(Double.NaN));
    }
    out.flag(cube.isEndless());
  }

  private static Cube cube(ValueInput in) {
    var grid = new Grid(in.numbers(), in.numbers(), in.numbers());
    Cube cube =
        in.get(SECTION.optional())
            .map(section -> Extruded.cube(section, grid))
            .orElseGet(() -> new Cube(grid, in.numbers(), in.numbers()));
    return in.flag() ? cube.endless() : cube.bounded();
  }

  static Shape shape(ValueInput in) {
    return switch (ShapeKind.values()[in.count()]) {
      case BOX -> in.get(BOX);
      case ELLIPSOID -> new Ellipsoid(in.get(BOX));
      case PRISM -> new Prism(in.get(SurveyBytes.POINT.list()), in.get(INTERVAL), in.number());
      case LENS -> new Lens(in.get(SURFACE), in.get(SURFACE));
      case CUBE -> cube(in);
    };
  }
}
