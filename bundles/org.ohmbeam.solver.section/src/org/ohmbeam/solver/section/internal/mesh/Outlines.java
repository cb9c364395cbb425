package org.ohmbeam.solver.section.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * The boundaries in which a section cuts an earth. Each is a depth over a range of y, so a polygon
 * gives one for each stretch that runs one way. Vertical sides give none, since the mesh has a
 * vertical line wherever a boundary ends.
 */
final class Outlines {
  /** Places that are closer than this, in metres, count as one. */
  static final double SAME = 5e-3;

  /** A cube is not followed if that would take more than about this many elements. */
  private static final double MOST_ELEMENTS = 40_000;

  final List<DepthProfile> boundaries = new ArrayList<>();

  /** The depths of the cubes that have too many boundaries. Their elements get mean values. */
  final List<Interval> blurred = new ArrayList<>();

  private final Transect plane;
  private final Interval along;
  private final Interval depths;

  /**
   * Finds the boundaries within a rectangle.
   *
   * @param always whether even a cube of very many boundaries is followed
   */
  Outlines(Earth earth, Transect plane, Interval along, Interval depths, boolean always) {
    this.plane = plane;
    this.along = along;
    this.depths = depths;
    boundaries.add(level(along, depths.min()));
    boundaries.add(level(along, depths.max()));
    for (Layer layer : earth.layers().subList(1, earth.layers().size())) {
      boundaries.add(
          layer.relief().map(top -> trace(top, along)).orElse(level(along, layer.top())));
    }
    for (Body body : earth.bodies()) {
      if (body.shape() instanceof Cube cube) {
        List<DepthProfile> own =
            Extruded.section(cube).map(this::polygons).orElseGet(() -> cells(cube));
        if (always || elements(own) <= MOST_ELEMENTS) {
          boundaries.addAll(own);
        } else {
          blurred.add(cube.depths());
        }
      } else {
        add(body.shape());
      }
    }
  }

  /** Adds the top and the bottom of a box, a prism or a lens. */
  private void add(Shape shape) {
    double[] y =
        DoubleStream.concat(
                Strike.corners(shape).stream().mapToDouble(plane::along),
                DoubleStream.of(along.min(), along.max()))
            .filter(along::contains)
            .sorted()
            .toArray();
    for (int n = 1; n < y.length; n++) {
      var span = new Interval(y[n - 1], y[n]);
      Vec3 middle = plane.point(span.centre(), 0);
      if (span.length() > SAME && shape instanceof Lens lens) {
        boundaries.addAll(List.of(trace(lens.top(), span), trace(lens.bottom(), span)));
      } else if (span.length() > SAME && shape.depthsAt(middle.x(), middle.y()).isPresent()) {
        boundaries.addAll(
            List.of(level(span, shape.depths().min()), level(span, shape.depths().max())));
      }
    }
  }

  private DepthProfile level(Interval span, double depth) {
    return DepthProfile.of(new double[] {span.min(), span.max()}, y -> inside(depth));
  }

  private double inside(double depth) {
    return Math.max(depths.min(), Math.min(depths.max(), depth));
  }

  private DepthProfile trace(Surface surface, Interval span) {
    return DepthProfile.of(
        within(plane.kinks(surface), span),
        y -> {
          Vec3 point = plane.point(y, 0);
          return inside(surface.depthAt(point.x(), point.y()));
        });
  }

  /** The ends of a span, with the places that lie between them in rising order. */
  private static double[] within(DoubleStream places, Interval span) {
    return DoubleStream.concat(
            places.filter(span::contains), DoubleStream.of(span.min(), span.max()))
        .map(y -> y + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The level faces of a cube's cells, for as long as the values above and below stay the same. */
  private List<DepthProfile> cells(Cube cube) {
    Grid grid = cube.grid();
    double[] y = within(plane.crossings(grid.nodes(0), grid.nodes(1)), along);
    var faces = new ArrayList<DepthProfile>();
    for (double z : grid.nodes(2)) {
      IntFunction<List<Optional<Resistivity>>> sides =
          n ->
              Stream.of(z - 1e-6, z + 1e-6)
                  .map(depth -> cube.at(plane.point((y[n] + y[n + 1]) / 2, depth)))
                  .toList();
      for (int first = 0, end = 1; first < y.length - 1; first = end++) {
        List<Optional<Resistivity>> pair = sides.apply(first);
        while (end < y.length - 1 && sides.apply(end).equals(pair)) {
          end++;
        }
        if (!pair.get(0).equals(pair.get(1))) {
          faces.add(level(new Interval(y[first], y[end]), z));
        }
      }
    }
    return faces;
  }

  /** The polygons' sides. Those that end at the rim of the cross-section go on level from there. */
  private List<DepthProfile> polygons(CrossSection section) {
    DoubleUnaryOperator place = y -> plane.along(section.transect().point(y, 0));
    Interval rim =
        Interval.of(
            section.outlines().stream().flatMapToDouble(o -> Arrays.stream(o.along())).map(place));
    var sides = new ArrayList<DepthProfile>();
    for (CrossSection.Outline outline : section.outlines()) {
      double[] y = Arrays.stream(outline.along()).map(place).toArray();
      for (DepthProfile side : stretches(y, outline.depths())) {
        var span =
            new Interval(
                side.extent().min() <= rim.min() + SAME
                    ? along.min()
                    : Math.max(along.min(), side.extent().min()),
                side.extent().max() >= rim.max() - SAME
                    ? along.max()
                    : Math.min(along.max(), side.extent().max()));
        if (span.length() > SAME) {
          sides.add(
              DepthProfile.of(
                  within(Arrays.stream(side.along()), span), at -> inside(side.depthAt(at))));
        }
      }
    }
    return sides;
  }

  /** Cuts a ring where it turns back or runs vertically. */
  private static List<DepthProfile> stretches(double[] y, double[] z) {
    int size = y.length;
    IntUnaryOperator way =
        n -> {
          double step = y[(n + 1) % size] - y[n % size];
          return Math.abs(step) <= SAME ? 0 : step > 0 ? 1 : -1;
        };
    int start =
        IntStream.range(1, size + 1)
            .filter(n -> way.applyAsInt(n) != way.applyAsInt(n - 1))
            .findFirst()
            .orElse(0);
    var stretches = new ArrayList<DepthProfile>();
    for (int first = start, end = first + 1; first < start + size; first = end++) {
      int direction = way.applyAsInt(first);
      while (end < start + size && way.applyAsInt(end) == direction) {
        end++;
      }
      int from = direction > 0 ? first : end;
      int[] corners =
          IntStream.rangeClosed(0, end - first).map(n -> (from + direction * n) % size).toArray();
      if (direction != 0) {
        stretches.add(
            new DepthProfile(
                Arrays.stream(corners).mapToDouble(n -> y[n]).toArray(),
                Arrays.stream(corners).mapToDouble(n -> z[n]).toArray()));
      }
    }
    return stretches;
  }

  /** Estimates the elements that boundaries need: one for each vertical line that each crosses. */
  private static double elements(List<DepthProfile> own) {
    double[] lines =
        own.stream()
            .flatMapToDouble(b -> DoubleStream.of(b.extent().min(), b.extent().max()))
            .sorted()
            .distinct()
            .toArray();
    return own.stream()
            .mapToDouble(
                b ->
                    Arrays.binarySearch(lines, b.extent().max())
                        - Arrays.binarySearch(lines, b.extent().min()))
            .sum()
        / 2;
  }
}
