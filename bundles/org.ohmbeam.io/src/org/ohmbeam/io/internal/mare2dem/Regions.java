package org.ohmbeam.io.internal.mare2dem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/** The areas that segments enclose in a section. Coordinates are (y, z). */
final class Regions {
  private record Area(IndexedPointInAreaLocator locator, int[] region) {}

  final List<Coordinate[]> segments;
  private final STRtree areas = new STRtree();

  /** Finds the closed areas. Each belongs to the region whose seed point lies in it. */
  Regions(List<Coordinate[]> segments, Map<Coordinate, Integer> seeds) {
    this.segments = segments.stream().filter(ends -> !ends[0].equals2D(ends[1])).toList();
    var factory = new GeometryFactory();
    var polygonizer = new Polygonizer();
    try {
      polygonizer.add(
          factory
              .buildGeometry(this.segments.stream().map(factory::createLineString).toList())
              .union());
    } catch (TopologyException e) {
      throw new InputException("the segments cross in a way that cannot be resolved");
    }
    for (Object polygon : polygonizer.getPolygons()) {
      if (polygon instanceof Polygon own) {
        areas.insert(
            own.getEnvelopeInternal(),
            new Area(new IndexedPointInAreaLocator(own), new int[] {-1}));
      }
    }
    seeds.forEach((seed, region) -> areaAt(seed).ifPresent(area -> area.region()[0] = region));
    if (areas.isEmpty()) {
      throw new InputException("the segments enclose no region");
    }
  }

  /** The index, counted from 0, of the region at a point. */
  int at(double y, double z) {
    return areaAt(new Coordinate(y, z))
        .map(area -> area.region()[0])
        .filter(region -> region >= 0)
        .orElseThrow(
            () ->
                new InputException(
                    "no region lies at y = %s, z = %s"
                        .formatted(Numbers.brief(y), Numbers.brief(z))));
  }

  /**
   * The distinct coordinates of the segments' ends along y (axis 0) or z (axis 1), in rising order.
   */
  double[] corners(int axis) {
    return segments.stream()
        .flatMap(Stream::of)
        .mapToDouble(c -> c.getOrdinate(axis) + 0.0)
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

  private Optional<Area> areaAt(Coordinate point) {
    for (Object item : areas.query(new Envelope(point))) {
      if (item instanceof Area area && area.locator().locate(point) != Location.EXTERIOR) {
        return Optional.of(area);
      }
    }
    return Optional.empty();
  }
}
