package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;

/**
 * Polygons in a vertical plane, each with a resistivity that is constant along the strike. Where
 * one polygon lies inside another, the smaller counts. The outermost ones reach sideways and
 * downwards without limit. {@link Cube#of} makes a body's shape of them.
 */
public final class CrossSection {
  /** The corners of a polygon, in metres. The first is not repeated at the end. */
  public record Outline(double[] along, double[] depths) {
    /** The area in m². */
    public double area() {
      return polygon().getArea();
    }

    /** The centre of gravity, as the point (0, distance along the section, depth). */
    public Vec3 centre() {
      Coordinate centre = polygon().getCentroid().getCoordinate();
      return new Vec3(0, centre.x, centre.y);
    }

    private Polygon polygon() {
      var ring = new Coordinate[along.length + 1];
      Arrays.setAll(ring, n -> new Coordinate(along[n % along.length], depths[n % along.length]));
      return new GeometryFactory().createPolygon(ring);
    }
  }

  /** Stands for a point that no polygon holds. */
  public static final int NONE = -1;

  /**
   * Points are looked up this far above their place, so that a boundary belongs to what is above.
   */
  private static final double NUDGE = 1e-7;

  private record Entry(int region, double area, IndexedPointInAreaLocator locator) {}

  private final Transect transect;
  private final List<Outline> outlines;
  private final double[] horizontal;
  private final double[] vertical;
  private final STRtree index = new STRtree();
  private final Envelope bounds = new Envelope();

  /**
   * Takes ρh and ρv of each polygon in Ω·m. A horizontal NaN leaves a polygon without a value, and
   * the rest of the earth shows through it. The arrays must not be changed afterwards.
   */
  public CrossSection(
      Transect transect, List<Outline> outlines, double[] horizontal, double[] vertical) {
    Lengths.require("ρh", horizontal, outlines.size());
    Lengths.require("ρv", vertical, outlines.size());
    this.transect = transect;
    this.outlines = List.copyOf(outlines);
    this.horizontal = horizontal;
    this.vertical = vertical;
    for (int n = 0; n < outlines.size(); n++) {
      Polygon polygon = outlines.get(n).polygon();
      bounds.expandToInclude(polygon.getEnvelopeInternal());
      index.insert(
          polygon.getEnvelopeInternal(),
          new Entry(n, polygon.getArea(), new IndexedPointInAreaLocator(polygon)));
    }
    index.build();
  }

  public Transect transect() {
    return transect;
  }

  public List<Outline> outlines() {
    return outlines;
  }

  /** The resistivity of a polygon, if it has one. */
  public Optional<Resistivity> resistivity(int region) {
    return region == NONE || Double.isNaN(horizontal[region])
        ? Optional.empty()
        : Optional.of(new Resistivity(horizontal[region], vertical[region]));
  }

  /** ρh of every polygon, and then ρv of every polygon. */
  public double[] resistivities() {
    return DoubleStream.concat(Arrays.stream(horizontal), Arrays.stream(vertical)).toArray();
  }

  /** The same polygons with other values, which are ordered like {@link #resistivities}. */
  public CrossSection withResistivities(double[] values) {
    return new CrossSection(
        transect,
        outlines,
        Arrays.copyOf(values, outlines.size()),
        Arrays.copyOfRange(values, outlines.size(), values.length));
  }

  /** The index of the polygon that holds a point of the model, or {@link #NONE}. */
  public int regionAt(Vec3 point) {
    var at =
        new Coordinate(
            Math.max(
                bounds.getMinX() + NUDGE,
                Math.min(bounds.getMaxX() - NUDGE, transect.along(point))),
            Math.min(bounds.getMaxY(), point.z()) - NUDGE);
    int region = NONE;
    double area = Double.POSITIVE_INFINITY;
    for (Object item : index.query(new Envelope(at))) {
      if (item instanceof Entry entry
          && entry.area < area
          && entry.locator.locate(at) != Location.EXTERIOR) {
        region = entry.region;
        area = entry.area;
      }
    }
    return region;
  }

  public CrossSection moved(Vec3 shift) {
    double ahead = transect.along(shift);
    Function<Outline, Outline> move =
        outline ->
            new Outline(
                Arrays.stream(outline.along).map(s -> s + ahead).toArray(),
                Arrays.stream(outline.depths).map(z -> z + shift.z()).toArray());
    return new CrossSection(
        transect.moved(shift), outlines.stream().map(move).toList(), horizontal, vertical);
  }

  /**
   * A grid whose cells can stand in for the polygons.
   *
   * @param cells about this many corners at most become faces along each axis of the plane, and
   *     this many even cells are laid over them
   */
  public Grid grid(int cells) {
    double[] along = faces(Outline::along, cells);
    return new Grid(
        transect.mapNodes(0, along),
        transect.mapNodes(1, along),
        faces(Outline::depths, transect.isAligned() ? cells : cells / 4));
  }

  /** The outermost intervals are the model's padding, and get no even cells. */
  private double[] faces(Function<Outline, double[]> coordinate, int cells) {
    double[] corners =
        outlines.stream()
            .flatMapToDouble(outline -> Arrays.stream(coordinate.apply(outline)))
            .map(value -> value + 0.0)
            .sorted()
            .distinct()
            .toArray();
    int last = corners.length - 1;
    DoubleStream kept =
        IntStream.rangeClosed(0, last)
            .filter(n -> n % (last / cells + 1) == 0 || n == last)
            .mapToDouble(n -> corners[n]);
    DoubleStream even =
        IntStream.rangeClosed(0, last < 3 ? -1 : cells)
            .mapToDouble(n -> corners[1] + (corners[last - 1] - corners[1]) * n / cells)
            .map(value -> Math.rint(1e6 * value) / 1e6 + 0.0);
    double[] all = DoubleStream.concat(kept, even).sorted().toArray();
    return IntStream.range(0, all.length)
        .filter(n -> n == 0 || all[n] - all[n - 1] > 0.01)
        .mapToDouble(n -> all[n])
        .toArray();
  }
}
