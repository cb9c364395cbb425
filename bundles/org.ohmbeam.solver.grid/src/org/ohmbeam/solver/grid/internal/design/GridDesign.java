package org.ohmbeam.solver.grid.internal.design;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.solver.grid.internal.FieldForm;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;

/**
 * Designs the automatic grid of one frequency, which all sources share. Layers, bodies, stations
 * and skin depths each ask for a cell width over some range, and a {@link Spacing} for each axis
 * places nodes that satisfy them all. Nodes lie on interfaces and on the faces of boxes.
 *
 * <p>A solve uses two grids, the second with its cells halved. All widths here are those of the
 * coarser one, in metres.
 */
public final class GridDesign {
  /** Away from the fine regions, each cell is exp(GROWTH) times as wide as the one before it. */
  private static final double GROWTH = 0.42;

  /**
   * The grid's boundary lies at least this many spans beyond the core, because the air wave and
   * fields of low frequency fall only as r⁻³.
   */
  private static final double PADDING = 6;

  /**
   * At most this many separate places along an axis get cells as small as their stations ask for.
   */
  private static final double FEW_STATIONS = 12;

  /**
   * If the normal grid would have more cells than this, the shortest offsets lose their small
   * cells.
   */
  private static final double MANY_CELLS = 3e6;

  /** The cells at the faces of a box are this fraction of the width of those inside it. */
  private static final double EDGE = 0.3;

  private final Scales scales;
  private final Earth earth;
  private final FieldForm form;
  private final double size;
  private final double cell;

  /** The distance that fields must travel on the grid, in metres. */
  private final double span;

  private final List<Spacing> axes;

  /**
   * The region that the grid must resolve, by axis. It holds the bodies near the stations and,
   * except in the hybrid form, the stations themselves.
   */
  private final Interval[] core = new Interval[3];

  /** The bounding box of the stations, by axis. */
  private final Interval[] hull = new Interval[3];

  /**
   * Designs the grid for a form. The size scales all cells: 1 gives the normal grid, and less a
   * finer one.
   */
  static GridDesign of(Scales scales, FieldForm form, double size) {
    double least = scales.cell / 128;
    while (least < scales.cell / 4
        && form == FieldForm.TOTAL
        && new GridDesign(scales, form, 1, least).grid(2).cells() > MANY_CELLS) {
      least *= 2;
    }
    return new GridDesign(scales, form, size, least);
  }

  private GridDesign(Scales scales, FieldForm form, double size, double smallest) {
    this.scales = scales;
    this.form = form;
    this.size = size;
    earth = scales.earth;
    cell = size * scales.cell;
    axes = Stream.generate(() -> new Spacing(size * GROWTH)).limit(3).toList();
    for (int a = 0; a < 3; a++) {
      int axis = a;
      hull[a] =
          Interval.of(scales.stations().flatMap(Antenna::points).mapToDouble(p -> p.get(axis)));
      core[a] = form == FieldForm.HYBRID ? Interval.of(DoubleStream.empty()) : hull[a];
    }
    earth.layers().forEach(this::addLayer);
    earth.bodies().forEach(this::addBody);
    addStations(smallest);
    for (int a = 0; a < 3; a++) {
      core[a] = core[a].isEmpty() ? hull[a] : core[a];
    }
    double largest = Stream.of(core).mapToDouble(Interval::length).max().orElseThrow();
    span =
        form == FieldForm.HYBRID
            ? Math.max(largest, 4 * scales.cell)
            : Math.max(scales.longestOffset, largest / 2);
    axes.forEach(axis -> axis.hurryBeyond(span / 3));
    axes.get(0).wish(core[0], cell);
    axes.get(1).wish(core[1], cell);
    // The field is singular at a source, and needs cells of equal width on both sides of it.
    double even = Math.min(scales.cell, scales.longestOffset / 8);
    for (int a = 0; a < 3 && form == FieldForm.TOTAL; a++) {
      axes.get(a).wish(hull[a].widened(even), size * even);
    }
    addSkinDepths();
  }

  /** The grid in which every designed cell is cut into this many parts along each axis. */
  public Grid grid(int parts) {
    // Within a skin depth H falls only as r⁻², so a long skin depth needs more padding.
    double padding = Math.max(PADDING * span, Math.min(PADDING * PADDING * span, 4 * scales.rock));
    IntFunction<double[]> nodes = a -> axes.get(a).nodes(core[a].widened(padding), parts);
    return new Grid(nodes.apply(0), nodes.apply(1), nodes.apply(2));
  }

  private void addLayer(Layer layer) {
    if (layer.relief().isEmpty() || form != FieldForm.TOTAL) {
      axes.get(2).mark(layer.top(), 0);
    }
    Interval own = earth.depthsOf(earth.layers().indexOf(layer));
    if (layer.relief().isEmpty()
        && own.isFinite()
        && form != FieldForm.HYBRID
        && scales.stations().flatMap(Antenna::points).anyMatch(p -> earth.layerAt(p) == layer)) {
      // Interpolation stays inside a station's layer, so that layer needs several cells.
      axes.get(2).wish(own, size * Math.max(own.length() / 3, scales.cell / 16));
    }
    if (layer.relief().isPresent()) {
      // Only the part of the surface below the survey needs thin cells.
      Interval x = hull[0].widened(2 * scales.cell);
      Interval y = hull[1].widened(2 * scales.cell);
      Interval depths =
          Interval.of(
              IntStream.range(0, 41 * 41)
                  .mapToDouble(
                      n ->
                          layer.topAt(
                              x.min() + x.length() * (n % 41) / 40,
                              y.min() + y.length() * (n / 41) / 40)));
      double gap =
          Math.max(hull[2].distanceTo(depths.min()), hull[2].distanceTo(depths.max()))
              - depths.length();
      axes.get(2)
          .wish(
              depths,
              size * Math.max(scales.cell / 8 + Math.max(0, gap) / 10, depths.length() / 24));
      if (depths.length() == 0) {
        axes.get(2).mark(depths.min(), 1e-3 * cell);
      }
      if (form != FieldForm.TOTAL) {
        include(new Interval[] {x, y, depths});
      }
    }
  }

  private void addBody(Body body) {
    Interval[] near = partNearStations(body.shape());
    markFaces(body.shape());
    if (Stream.of(near).noneMatch(Interval::isEmpty)) {
      include(near);
      wishForCells(body, near);
    }
  }

  /** The part of a shape that gets fine cells, by axis. The rest is left to the growing cells. */
  private Interval[] partNearStations(Shape shape) {
    double reach =
        Math.max(
            scales.longestOffset / 2,
            2 * scales.stations().mapToDouble(scales::clearance).min().orElseThrow());
    double margin = isEndless(shape) ? Math.min(reach, 3 * scales.rock) : reach;
    Interval[] near = new Interval[3];
    Arrays.setAll(near, a -> within(Scales.extent(shape, a), hull[a].widened(margin)));
    return near;
  }

  /** Asks for nodes on a shape's top and bottom, and on its sides if they follow the grid. */
  private void markFaces(Shape shape) {
    if (shape instanceof Cube cube) {
      // Put nodes on the cube's own depths near the stations, so that the steps of a seabed stay
      // sharp.
      double[] steps =
          Arrays.stream(cube.grid().nodes(2))
              .filter(hull[2].widened(scales.cell / 2)::contains)
              .toArray();
      Arrays.stream(steps)
          .limit(steps.length <= 24 ? steps.length : 0)
          .forEach(z -> axes.get(2).mark(z, 1e-2 * cell));
    }
    for (int a = 0; a < 3; a++) {
      Interval extent = Scales.extent(shape, a);
      if ((a == 2 || isUpright(shape)) && !isEndless(shape)) {
        axes.get(a).mark(extent.min(), 1e-4 * cell);
        axes.get(a).mark(extent.max(), 1e-4 * cell);
      }
    }
  }

  /** Asks for cells that resolve a body's size and skin depth, over its part near the stations. */
  private void wishForCells(Body body, Interval[] near) {
    Shape shape = body.shape();
    boolean upright = isUpright(shape);
    double narrow = Math.min(Scales.extent(shape, 0).length(), Scales.extent(shape, 1).length());
    double own = shape instanceof Cube ? scales.cell : scales.skinDepth(body.resistivity()) / 2;
    double width = size * Math.min(Math.min(scales.cell, own), narrow / (upright ? 3 : 8));
    for (int a = 0; a < 3; a++) {
      Interval extent = Scales.extent(shape, a);
      boolean curved = shape instanceof Ellipsoid || shape instanceof Lens;
      axes.get(a)
          .wish(
              near[a],
              a < 2
                  ? Math.max(width, Math.min(cell, size * extent.length() / 16))
                  : Math.min(
                      shape instanceof Cube ? cell / 2 : width,
                      size * extent.length() / (curved ? 6 : 1)));
      // Charges gather on a body's edges, where the field is singular.
      for (double face : new double[] {near[a].min(), near[a].max()}) {
        if (!isEndless(shape) && (face == extent.min() || face == extent.max())) {
          axes.get(a).wish(face, width * (a == 2 || upright ? EDGE : 1));
        }
      }
    }
  }

  /**
   * Asks for small cells around the stations. A field varies over the distance to its origin, which
   * is the nearest paired station in the total form and the nearest body otherwise. If many
   * stations want small cells, they all get coarser ones, to keep the grid affordable.
   */
  private void addStations(double smallest) {
    for (int a = 0; a < 3; a++) {
      int axis = a;
      Map<Source, Double> wanted = new LinkedHashMap<>();
      scales
          .stations()
          .forEach(
              s ->
                  wanted.put(
                      s.wire(),
                      form == FieldForm.TOTAL
                          ? scales.nearest.getOrDefault(s.wire(), scales.cell) / 8
                          : Math.max(scales.cell / 6, scales.clearance(s) / 1.5)));
      double least = smallest;
      while (least < scales.cell / 2 && places(wanted, axis, least) > FEW_STATIONS) {
        least *= 2;
      }
      for (Map.Entry<Source, Double> station :
          wanted.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
        Source wire = station.getKey();
        double width = Math.max(least, station.getValue());
        var range =
            Interval.of(
                DoubleStream.of(-0.5, 0.5).map(end -> wire.pointAt(end * wire.length()).get(axis)));
        if (width < scales.cell) {
          axes.get(a).wish(range.widened(2 * width), size * Math.max(width, range.length() / 24));
        }
      }
    }
  }

  /** How many separate places along an axis ask for cells about as small as this. */
  private static long places(Map<Source, Double> wanted, int axis, double width) {
    return wanted.entrySet().stream()
        .filter(s -> s.getValue() < 2 * width)
        .map(s -> Math.rint(s.getKey().centre().get(axis) / (4 * width)))
        .distinct()
        .count();
  }

  /**
   * Asks for cells a third of a skin depth thick in and near the core, and for thicker ones as the
   * field dies away above and below it.
   */
  private void addSkinDepths() {
    Spacing z = axes.get(2);
    z.wish(core[2], cell);
    for (int direction = -1; direction <= 1; direction += 2) {
      double decay = 0;
      double at = direction > 0 ? core[2].min() : core[2].max();
      while (decay < 6 && core[2].distanceTo(at) < span / 2) {
        double depth = at + direction * 1e-3;
        double skin = scales.skinDepth(earth.layerAt(depth).resistivity());
        Interval layer = earth.depthsOf(earth.layerIndexAt(depth));
        double step =
            Math.min(
                Math.min(skin / 2, Math.max(scales.cell, core[2].distanceTo(at))),
                direction > 0 ? layer.max() - at : at - layer.min());

        z.wish(
            Interval.of(DoubleStream.of(at, at + direction * step)),
            size * skin / 3 * (1 + decay / 3));
        at += direction * Math.max(step, 2e-3);
        decay += core[2].contains(at) ? 0 : step / skin;
      }
    }
  }

  /** Whether a shape is taken for a box whose sides are parallel to the grid's axes. */
  private static boolean isUpright(Shape shape) {
    return shape.azimuth() % 90 == 0
        && !(shape instanceof Ellipsoid)
        && shape.outline().size() <= 4;
  }

  private static boolean isEndless(Shape shape) {
    return shape instanceof Cube cube && cube.isEndless();
  }

  private void include(Interval[] box) {
    Arrays.setAll(core, a -> core[a].union(box[a]));
  }

  private static Interval within(Interval a, Interval b) {
    return new Interval(Math.max(a.min(), b.min()), Math.min(a.max(), b.max()));
  }
}
