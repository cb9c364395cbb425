package org.ohmbeam.io.internal.mare2dem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.internal.provisional.CrossSection;

/** The areas that segments enclose in a section. Coordinates are (y, z). */
final class Regions {
  /** An enclosed area, and the index of its region, counted from 0. */
  record Area(CrossSection.Outline outline, int region) {}

  private record Indexed(Polygon polygon, IndexedPointInAreaLocator locator, int[] region) {}

  /** Segments may overshoot each other by this much, in metres, since files round their nodes. */
  private static final double OVERSHOOT = 0.1;

  final List<Area> areas = new ArrayList<>();
  private final List<Coordinate[]> segments;
  private final STRtree index = new STRtree();

  /** Finds the closed areas. Each belongs to the region whose seed point lies in it. */
  Regions(List<Coordinate[]> segments, Map<Coordinate, Integer> seeds) {
    this.segments = segments.stream().filter(ends -> !ends[0].equals2D(ends[1])).toList();
    List<Indexed> found =
        polygons().stream()
            .map(
                polygon ->
                    new Indexed(polygon, new IndexedPointInAreaLocator(polygon), new int[] {-1}))
            .toList();
    if (found.isEmpty()) {
      throw new InputException("the segments enclose no region");
    }
    found.forEach(area -> index.insert(area.polygon.getEnvelopeInternal(), area));
    seeds.forEach((seed, region) -> areaAt(seed).ifPresent(area -> area.region[0] = region));
    for (Indexed area : found) {
      Coordinate[] ring = area.polygon.getExteriorRing().getCoordinates();
      if (area.region[0] >= 0) {
        areas.add(
            new Area(
                new CrossSection.Outline(
                    Stream.of(ring).skip(1).mapToDouble(c -> c.x).toArray(),
                    Stream.of(ring).skip(1).mapToDouble(c -> c.y).toArray()),
                area.region[0]));
      } else if (area.polygon.getArea() > OVERSHOOT * area.polygon.getLength()) {
        throw noRegion(area.polygon.getInteriorPoint().getCoordinate());
      }
    }
  }

  private List<Polygon> polygons() {
    var factory = new GeometryFactory();
    var polygonizer = new Polygonizer();
    try {
      polygonizer.add(
          factory.buildGeometry(segments.stream().map(factory::createLineString).toList()).union());
    } catch (TopologyException e) {
      throw new InputException(
          "the segments cross in a way that cannot be resolved, at " + place(e.getCoordinate()));
    }
    var polygons = new ArrayList<Polygon>();
    for (Object polygon : polygonizer.getPolygons()) {
      if (polygon instanceof Polygon own) {
        own.normalize();
        polygons.add(own);
      }
    }
    // The library finds them in no fixed order, and equal files must give equal earths.
    polygons.sort(Polygon::compareTo);
    return polygons;
  }

  /**
   * An area has no seed if one was forgotten, or if two polygons overlap, and the message says
   * which.
   */
  private InputException noRegion(Coordinate point) {
    return new InputException(
        "no region lies at "
            + place(point)
            + crossingNearest(point)
                .map(at -> "; polygons cross at " + place(at) + ", where they share no node")
                .orElse(""));
  }

  private Optional<Coordinate> crossingNearest(Coordinate point) {
    Set<Coordinate> nodes = segments.stream().flatMap(Stream::of).collect(Collectors.toSet());
    return areaAt(point).stream()
        .flatMap(area -> Stream.of(area.polygon.getCoordinates()))
        .filter(corner -> !nodes.contains(corner))
        .min(Comparator.comparingDouble(point::distance));
  }

  private static String place(Coordinate point) {
    return "y = %s, z = %s".formatted(Numbers.brief(point.x), Numbers.brief(point.y));
  }

  /** The index, counted from 0, of the region at a point. */
  int at(double y, double z) {
    var point = new Coordinate(y, z);
    return areaAt(point)
        .map(area -> area.region[0])
        .filter(region -> region >= 0)
        .orElseThrow(() -> noRegion(point));
  }

  /** The distinct y of the segments' ends, rising. */
  double[] corners() {
    return segments.stream()
        .flatMap(Stream::of)
        .mapToDouble(c -> c.x + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The depths at which segments cross this y, rising. */
  double[] crossings(double y) {
    return segments.stream()
        .filter(s -> s[0].x <= y != s[1].x <= y)
        .mapToDouble(s -> s[0].y + (s[1].y - s[0].y) * (y - s[0].x) / (s[1].x - s[0].x))
        .sorted()
        .distinct()
        .toArray();
  }

  private Optional<Indexed> areaAt(Coordinate point) {
    for (Object item : index.query(new Envelope(point))) {
      if (item instanceof Indexed area && area.locator.locate(point) != Location.EXTERIOR) {
        return Optional.of(area);
      }
    }
    return Optional.empty();
  }
}
