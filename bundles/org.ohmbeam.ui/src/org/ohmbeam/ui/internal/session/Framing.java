package org.ohmbeam.ui.internal.session;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.provisional.WellLog;

/** Chooses the part of a study that its pictures show, from its stations, wells and bodies. */
final class Framing {
  final Box box;
  private final Optional<Earth> earth;
  private final Collection<Survey> surveys;
  private final Collection<Surface> horizons;
  private final List<WellLog> logs;
  private final List<Seismic> seismics;
  private final List<Vec3> stations;

  Framing(
      Optional<Earth> earth,
      Collection<Survey> surveys,
      Collection<Surface> horizons,
      List<WellLog> logs,
      List<Seismic> seismics) {
    this.earth = earth;
    this.surveys = surveys;
    this.horizons = horizons;
    this.logs = logs;
    this.seismics = seismics;
    stations =
        surveys.stream().distinct().flatMap(survey -> Transect.stations(survey).stream()).toList();
    box = findBox();
  }

  /**
   * The box that holds the stations, the wells and the bodies near them. A body that is far longer
   * than the survey is cut off.
   */
  private Box findBox() {
    List<Vec3> marks =
        Stream.concat(
                stations.stream(),
                logs.stream()
                    .map(
                        log ->
                            log.head().plus(new Vec3(0, 0, log.depths()[log.depths().length - 1]))))
            .toList();
    List<Vec3> corners =
        Stream.concat(
                shapes().flatMap(shape -> shape.outline().stream()),
                seismics.stream().flatMap(seismic -> seismic.places().stream()))
            .toList();
    List<Vec3> core =
        !marks.isEmpty()
            ? marks
            : !corners.isEmpty()
                ? corners
                : List.of(new Vec3(-5000, -5000, 0), new Vec3(5000, 5000, 0));
    double span = Math.max(1000, Math.hypot(range(core, 0).length(), range(core, 1).length()));
    IntFunction<Interval> side =
        axis -> {
          Interval own = range(core, axis);
          return own.union(
                  Interval.of(
                      corners.stream()
                          .mapToDouble(p -> p.get(axis))
                          .filter(own.widened(span / 2)::contains)))
              .union(new Interval(own.centre(), own.centre()).widened(0.1 * span))
              .widened(0.04 * span);
        };
    return new Box(side.apply(0), side.apply(1), depths(range(core, 2), span), 0);
  }

  /**
   * The depths worth showing below stations at these depths, which span this many metres on the
   * map.
   */
  private Interval depths(Interval stations, double span) {
    double ground =
        earth
            .map(earth -> earth.layers().get(earth.firstRock()).tops().max())
            .filter(Double::isFinite)
            .orElse(0.0);
    double floor = Math.max(ground, stations.max());
    double deepest =
        Stream.of(
                shapes().map(shape -> shape.depths().max()),
                horizons.stream().map(surface -> surface.depths().max()),
                earth.stream()
                    .flatMap(earth -> earth.layers().stream())
                    .map(layer -> layer.tops().max()))
            .flatMap(own -> own)
            .mapToDouble(z -> Math.min(z, floor + span / 3))
            .max()
            .orElse(floor);
    // A body's base may be cut off, but its top is always shown.
    double shown = shapes().mapToDouble(shape -> shape.depths().min()).reduce(deepest, Math::max);
    return new Interval(
        Math.min(0, stations.min()),
        Math.max(floor + span / 10, shown + 0.25 * Math.abs(shown - floor)));
  }

  private Stream<Shape> shapes() {
    return earth.stream().flatMap(earth -> earth.bodies().stream()).map(Body::shape);
  }

  /**
   * The two ends of the line along which a section runs until the user lays another. It is parallel
   * to the stations, in the direction in which x or y grows, and passes through the first body or
   * else through their middle.
   */
  List<Vec3> track() {
    double azimuth =
        surveys.stream()
            .filter(survey -> survey.size() > 0)
            .findFirst()
            .map(survey -> Transect.of(survey).azimuth())
            .orElse(0.0);
    Vec3 axis = Vec3.direction(azimuth - 180 * Math.floor((azimuth + 45) / 180), 0);
    Vec3 across = axis.turned(90);
    Interval aside = Interval.of(box.outline().stream().mapToDouble(across::dot));
    double offset =
        shapes()
            .filter(shape -> !(shape instanceof Cube))
            .limit(1)
            .map(shape -> Interval.of(shape.outline().stream().mapToDouble(across::dot)).centre())
            .filter(aside::contains)
            .findFirst()
            .orElse(
                stations.isEmpty()
                    ? aside.centre()
                    : Interval.of(stations.stream().mapToDouble(across::dot)).centre());
    Interval along = Interval.of(box.outline().stream().mapToDouble(axis::dot));
    return List.of(
        across.times(offset).plus(axis.times(along.min())),
        across.times(offset).plus(axis.times(along.max())));
  }

  private static Interval range(List<Vec3> points, int axis) {
    return Interval.of(points.stream().mapToDouble(point -> point.get(axis)));
  }

  /**
   * The depth at which a slice starts, in metres: that of the first body, or else well down in the
   * rock.
   */
  double targetDepth() {
    Interval depths = box.depths();
    return shapes()
        .filter(shape -> !(shape instanceof Cube))
        .map(shape -> shape.depths().centre())
        .filter(depths::contains)
        .findFirst()
        .orElse(depths.min() + 0.65 * depths.length());
  }
}
