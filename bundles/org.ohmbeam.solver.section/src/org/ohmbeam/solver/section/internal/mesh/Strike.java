package org.ohmbeam.solver.section.internal.mesh;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;

/** Finds the direction along which an earth is constant, as far as a survey can sense it. */
public final class Strike {
  /** The earth must be constant to this many times the longest offset from the stations. */
  private static final double REACH = 4;

  /** Surfaces and sides may stray by this much along the strike, in metres. */
  private static final double STRAY = 0.1;

  /** Stands in for an unbounded side of a box, in metres. */
  private static final double FAR = 1e8;

  private final Earth earth;
  private final Transect plane;

  /** The range along the strike over which the earth must be constant. */
  private final Interval slab;

  /** The middle of the stations along the section. */
  private final double middle;

  private Strike(Earth earth, List<Vec3> stations, double azimuth, double reach) {
    this.earth = earth;
    Interval across =
        Interval.of(stations.stream().mapToDouble(at -> new Transect(azimuth, 0).local(at).x()));
    plane = new Transect(azimuth, across.centre());
    slab = across.widened(reach);
    middle = Interval.of(stations.stream().mapToDouble(plane::along)).centre();
  }

  /**
   * The plane through the stations across the earth's strike. Level layers get the plane along the
   * survey's line. Throws {@link InputException} with what varies, if there is no strike.
   */
  public static Transect of(Earth earth, Survey survey) {
    List<Vec3> stations = Transect.stations(survey);
    double reach =
        REACH
            * IntStream.range(0, survey.size())
                .mapToDouble(
                    row ->
                        survey.receiver(row).position().minus(survey.source(row).centre()).norm()
                            + survey.source(row).length())
                .max()
                .orElse(0);
    List<Strike> tried =
        DoubleStream.concat(
                DoubleStream.of(Transect.of(survey).azimuth()), candidates(earth, stations.get(0)))
            .distinct()
            .mapToObj(azimuth -> new Strike(earth, stations, azimuth, reach))
            .toList();
    return tried.stream()
        .filter(strike -> strike.variation().isEmpty())
        .findFirst()
        .map(strike -> strike.plane)
        .orElseThrow(
            () ->
                new InputException(
                    "the earth is not constant along any direction; across the line, %s within %s km of the stations"
                        .formatted(
                            tried.get(0).variation().orElseThrow(),
                            Numbers.rounded(reach / 1000, 2))));
  }

  /** Why the earth is not constant across a plane, if it is not. */
  private Optional<String> variation() {
    return Stream.concat(
            earth.layers().stream()
                .filter(layer -> !layer.relief().map(this::isConstant).orElse(true))
                .map(layer -> "the top of layer '" + layer.name() + "' changes"),
            earth.bodies().stream()
                .filter(body -> !isConstant(body.shape()))
                .map(body -> "'" + body.name() + "' ends or changes"))
        .findFirst();
  }

  /** The azimuths of the sections that the earth's parts suggest. */
  private static DoubleStream candidates(Earth earth, Vec3 station) {
    DoubleStream.Builder azimuths = DoubleStream.builder().add(90).add(0);
    for (Layer layer : earth.layers()) {
      layer
          .relief()
          .ifPresent(
              top ->
                  azimuths.add(
                      Extruded.profile(top)
                          .map(own -> own.transect().azimuth())
                          .orElseGet(
                              () -> {
                                double here = top.depthAt(station.x(), station.y());
                                return new Vec3(
                                        top.depthAt(station.x() + 1, station.y()) - here,
                                        top.depthAt(station.x(), station.y() + 1) - here,
                                        0)
                                    .azimuth();
                              })));
    }
    for (Body body : earth.bodies().subList(0, Math.min(8, earth.bodies().size()))) {
      List<Vec3> corners = corners(body.shape());
      azimuths.add(
          body.shape() instanceof Cube cube
              ? Extruded.section(cube).map(own -> own.transect().azimuth()).orElse(0.0)
              : IntStream.range(0, corners.size())
                      .mapToObj(n -> corners.get((n + 1) % corners.size()).minus(corners.get(n)))
                      .max(Comparator.comparingDouble(Vec3::norm))
                      .orElseThrow()
                      .azimuth()
                  + 90);
    }
    return azimuths.build();
  }

  /** The corners of a shape in the map, with unbounded sides put far away. */
  static List<Vec3> corners(Shape shape) {
    DoubleUnaryOperator finite = value -> Math.max(-FAR, Math.min(FAR, value));
    return shape.outline().stream()
        .map(c -> new Vec3(finite.applyAsDouble(c.x()), finite.applyAsDouble(c.y()), 0))
        .toList();
  }

  private boolean isParallel(Transect other) {
    return Math.abs(Math.sin(Math.toRadians(other.azimuth() - plane.azimuth()))) * slab.length()
        < STRAY;
  }

  /** Compares each node with the point of the plane that lies along the strike from it. */
  private boolean isConstant(Surface surface) {
    if (Extruded.profile(surface).isPresent()) {
      return isParallel(Extruded.profile(surface).get().transect())
          || surface.depths().length() < STRAY;
    }
    for (double x : surface.nodes(0)) {
      for (double y : surface.nodes(1)) {
        Vec3 local = plane.local(new Vec3(x, y, 0));
        Vec3 near =
            new Transect(plane.azimuth(), Math.max(slab.min(), Math.min(slab.max(), local.x())))
                .point(local.y(), 0);
        Vec3 on = plane.point(local.y(), 0);
        // An oblique surface bends where its grid ends, which is harmless far along the section.
        boolean counts =
            plane.isAligned()
                || Stream.of(near, on)
                    .allMatch(
                        p ->
                            surface.extent(0).contains(p.x()) && surface.extent(1).contains(p.y()));
        if (counts
            && Math.abs(surface.depthAt(near.x(), near.y()) - surface.depthAt(on.x(), on.y()))
                > STRAY) {
          return false;
        }
      }
    }
    return plane.isAligned() || surface.depths().length() < STRAY || covers(surface);
  }

  /** Whether a surface's grid reaches over the slab and as far along the section as it is wide. */
  private boolean covers(Surface surface) {
    return IntStream.range(0, 4)
        .mapToObj(
            n ->
                new Transect(plane.azimuth(), n < 2 ? slab.min() : slab.max())
                    .point(middle + (n % 2 - 0.5) * slab.length(), 0))
        .allMatch(p -> surface.extent(0).contains(p.x()) && surface.extent(1).contains(p.y()));
  }

  private boolean isConstant(Shape shape) {
    if (shape instanceof Cube cube) {
      return (cube.isEndless() || crosses(cube))
          && Extruded.section(cube)
              .map(own -> isParallel(own.transect()))
              .orElseGet(() -> hasConstantCells(cube));
    } else if (shape instanceof Lens lens) {
      return crosses(lens) && isConstant(lens.top()) && isConstant(lens.bottom());
    }
    return !(shape instanceof Ellipsoid) && crosses(shape);
  }

  /** Whether a shape passes through the slab, and every side of it there runs along the strike. */
  private boolean crosses(Shape shape) {
    List<Vec3> corners = corners(shape).stream().map(plane::local).toList();
    int parallel = 0;
    for (int n = 0; n < corners.size(); n++) {
      Vec3 from = corners.get(n);
      Vec3 side = corners.get((n + 1) % corners.size()).minus(from);
      var range = new Interval(from.x() + Math.min(0, side.x()), from.x() + Math.max(0, side.x()));
      if (range.max() >= slab.min() && range.min() <= slab.max()) {
        if (Math.abs(side.y()) * Math.min(1, slab.length() / range.length()) > STRAY) {
          return false;
        }
        parallel++;
      }
    }
    return parallel > 0;
  }

  private boolean hasConstantCells(Cube cube) {
    Grid grid = cube.grid();
    int axis = plane.azimuth() % 180 == 0 ? 1 : 0;
    int stride = axis == 0 ? 1 : grid.cells(0);
    return plane.isAligned()
        && IntStream.range(0, (int) grid.cells())
            .allMatch(
                cell ->
                    cell / stride % grid.cells(axis) == 0
                        || cube.at(cell).equals(cube.at(cell - stride)));
  }
}
