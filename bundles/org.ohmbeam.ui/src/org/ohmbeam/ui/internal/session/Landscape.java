package org.ohmbeam.ui.internal.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Colouring;
import org.ohmbeam.plot.internal.VisibleEarth;

/**
 * All that the map, the section and the 3D view can show of a study, as values that any thread may
 * use.
 *
 * @param earths the study's own earth under the empty name, then its scenarios and its inversions
 * @param horizons the surfaces with relief, by name
 */
public record Landscape(
    Map<String, Earth> earths,
    Map<String, Survey> surveys,
    Map<String, Surface> horizons,
    List<WellLog> logs,
    List<Seismic> seismics,
    Optional<Georeference> georeference) {
  /** The colour scales of resistivity. Their labels also name the colours that a user chooses. */
  public static final Axis VERTICAL = Axis.log("ρv (Ω·m)");

  public static final Axis HORIZONTAL = Axis.log("ρh (Ω·m)");
  public static final Axis SEISMIC = Axis.signed("Seismic").within(new Interval(-1, 1));
  public static final Colouring SHADED = new Colouring(ColourMap.SHADING, Optional.empty(), 0.6);

  /** Seismic is shown this far from its traces, in metres. */
  public static final double TRACE_REACH = 500;

  /** The range of the colours is found from this many points along each axis. */
  private static final int SAMPLES = 24;

  public static Landscape of(Session session) {
    Answer answer = session.answer();
    Map<String, Surface> horizons = new LinkedHashMap<>();
    var logs = new ArrayList<WellLog>();
    var seismics = new ArrayList<Seismic>();
    session.earth().stream()
        .flatMap(earth -> earth.layers().stream().skip(earth.firstRock() + 1))
        .forEach(
            layer -> layer.relief().ifPresent(top -> horizons.put("Top of " + layer.name(), top)));
    for (Study study : session.study().stream().toList()) {
      for (FileLink link : Geometry.all(study, FileLink.class)) {
        session
            .imported(link)
            .map(Format.Imported::content)
            .ifPresent(
                content -> {
                  if (content instanceof WellLog log) {
                    logs.add(log);
                  } else if (content instanceof Seismic seismic) {
                    seismics.add(seismic);
                  } else if (content instanceof Surface surface
                      && Geometry.all(study, EarthLayer.class).stream()
                          .noneMatch(layer -> Objects.equals(layer.getSurface(), link.getName()))) {
                    horizons.put(String.valueOf(link.getName()), surface);
                  }
                });
      }
    }
    return new Landscape(
        earthsOf(session),
        answer.surveys(),
        horizons,
        logs,
        seismics,
        answer.snapshot().flatMap(Snapshot::georeference));
  }

  private static Map<String, Earth> earthsOf(Session session) {
    Map<String, Earth> earths = new LinkedHashMap<>();
    session.earth().ifPresent(earth -> earths.put("", earth));
    session.answer().snapshot().ifPresent(study -> earths.putAll(study.scenarios()));
    for (AnalysisStep step :
        session.study().stream().flatMap(study -> study.getAnalyses().stream()).toList()) {
      Map<String, Content> made =
          session
              .result(String.valueOf(step.getName()))
              .map(result -> result.outcome().results().products())
              .orElse(Map.of());
      if (made.get(Workspace.MODEL) instanceof Earth model && !made.containsKey(Workspace.TRACES)) {
        earths.putIfAbsent(step.getName(), model);
      }
    }
    return earths;
  }

  /** The same as {@link #earth}, without the cost of a whole landscape. */
  public static Optional<Earth> earthOf(Session session, String name) {
    Map<String, Earth> earths = earthsOf(session);
    return Optional.ofNullable(earths.get(name)).or(() -> earths.values().stream().findFirst());
  }

  /** The given name if an earth has it, and otherwise that of the first earth. */
  public String nameOf(String wanted) {
    return earths.containsKey(wanted) ? wanted : earths.keySet().stream().findFirst().orElse("");
  }

  public Optional<Earth> earth(String name) {
    return Optional.ofNullable(earths.get(nameOf(name)));
  }

  /** What a list calls the earth of this name. */
  public static String label(String name) {
    return name.isEmpty() ? "The earth" : name;
  }

  public List<Vec3> stations() {
    return surveys.values().stream()
        .distinct()
        .flatMap(survey -> Transect.stations(survey).stream())
        .toList();
  }

  /**
   * The box that holds the stations, the wells and the bodies near them. A body that is far longer
   * than the survey is cut off.
   */
  public Box box() {
    List<Vec3> stations =
        Stream.concat(
                stations().stream(),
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
        !stations.isEmpty()
            ? stations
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
        earth("")
            .map(earth -> earth.layers().get(earth.firstRock()).tops().max())
            .filter(Double::isFinite)
            .orElse(0.0);
    double floor = Math.max(ground, stations.max());
    double deepest =
        Stream.of(
                shapes().map(shape -> shape.depths().max()),
                horizons.values().stream().map(surface -> surface.depths().max()),
                earth("").stream()
                    .flatMap(earth -> earth.layers().stream())
                    .map(layer -> layer.tops().max()))
            .flatMap(own -> own)
            .mapToDouble(z -> Math.min(z, floor + span / 3))
            .max()
            .orElse(floor);
    return new Interval(
        Math.min(0, stations.min()),
        Math.max(floor + span / 10, deepest + 0.25 * Math.abs(deepest - floor)));
  }

  private Stream<Shape> shapes() {
    return earth("").stream().flatMap(earth -> earth.bodies().stream()).map(Body::shape);
  }

  /**
   * The two ends of the line along which a section runs until the user lays another. It is parallel
   * to the stations, in the direction in which x or y grows, and passes through the first body or
   * else through their middle.
   */
  public List<Vec3> track() {
    Box box = box();
    double azimuth =
        surveys.values().stream()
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
                stations().isEmpty()
                    ? aside.centre()
                    : Interval.of(stations().stream().mapToDouble(across::dot)).centre());
    Interval along = Interval.of(box.outline().stream().mapToDouble(axis::dot));
    return List.of(
        across.times(offset).plus(axis.times(along.min())),
        across.times(offset).plus(axis.times(along.max())));
  }

  private static Interval range(List<Vec3> points, int axis) {
    return Interval.of(points.stream().mapToDouble(point -> point.get(axis)));
  }

  /**
   * The range of an earth's resistivities in Ω·m, without the air. It holds that of the study's own
   * earth, so that a scenario has the same colours.
   */
  public Interval resistivities(Earth earth) {
    return earth("")
        .filter(own -> own != earth)
        .map(this::rangeOf)
        .map(rangeOf(earth)::union)
        .orElseGet(() -> rangeOf(earth));
  }

  private Interval rangeOf(Earth earth) {
    Box box = box();
    ToDoubleBiFunction<Interval, Integer> at =
        (side, n) -> side.min() + side.length() * (n % SAMPLES + 0.5) / SAMPLES;
    Stream<Resistivity> listed =
        Stream.concat(
            earth.layers().stream().filter(layer -> !layer.isAir()).map(Layer::resistivity),
            earth.bodies().stream()
                .filter(body -> !(body.shape() instanceof Cube))
                .map(Body::resistivity));
    Stream<Resistivity> cells =
        IntStream.range(
                0,
                earth.bodies().stream().anyMatch(body -> body.shape() instanceof Cube)
                    ? SAMPLES * SAMPLES * SAMPLES
                    : 0)
            .boxed()
            .flatMap(
                n ->
                    VisibleEarth.at(
                        earth,
                        new Vec3(
                            at.applyAsDouble(box.x(), n),
                            at.applyAsDouble(box.y(), n / SAMPLES),
                            at.applyAsDouble(box.depths(), n / SAMPLES / SAMPLES)))
                        .stream());
    Interval range =
        Interval.of(
            Stream.concat(listed, cells)
                .flatMapToDouble(rho -> DoubleStream.of(rho.horizontal(), rho.vertical())));
    return range.isEmpty()
        ? new Interval(0.1, 1000)
        : new Interval(range.min(), Math.max(range.max(), 3 * range.min()));
  }

  /**
   * The outline of a seismic survey: the traces that lie farthest out in four diagonal directions.
   */
  public static List<Vec3> outline(Seismic seismic) {
    return IntStream.range(0, 4)
        .mapToObj(
            n ->
                Collections.max(
                    seismic.places(),
                    Comparator.comparingDouble(Vec3.direction(40 + 90 * n, 0)::dot)))
        .toList();
  }

  /**
   * The depth at which a slice starts, in metres: that of the first body, or else well down in the
   * rock.
   */
  public double targetDepth() {
    Interval depths = box().depths();
    return shapes()
        .filter(shape -> !(shape instanceof Cube))
        .map(shape -> shape.depths().centre())
        .filter(depths::contains)
        .findFirst()
        .orElse(depths.min() + 0.65 * depths.length());
  }
}
