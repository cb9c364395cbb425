package org.ohmbeam.ui.internal.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
 * @param box holds the stations, the wells and the bodies near them
 * @param usualTrack the two ends of the line of the sections, until the user lays another
 * @param targetDepth the depth at which a slice starts, in metres
 */
public record Landscape(
    Map<String, Earth> earths,
    Map<String, Survey> surveys,
    Map<String, Surface> horizons,
    List<WellLog> logs,
    List<Seismic> seismics,
    Optional<Georeference> georeference,
    Box box,
    List<Vec3> usualTrack,
    double targetDepth) {
  /** The colour scales of resistivity. Their labels also name the colours that a user chooses. */
  public static final Axis VERTICAL = Axis.log("ρv (Ω·m)");

  public static final Axis HORIZONTAL = Axis.log("ρh (Ω·m)");
  public static final Axis SEISMIC = Axis.signed("Seismic").within(new Interval(-1, 1));
  public static final Colouring SHADED = new Colouring(ColourMap.SHADING, Optional.empty(), 0.6);

  /** Seismic is shown this far from its traces, in metres. */
  public static final double TRACE_REACH = 500;

  /** The range of the colours is found from this many points along each axis. */
  private static final int SAMPLES = 24;

  static Landscape of(Session session) {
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
    Map<String, Earth> earths = earthsOf(session);
    Map<String, Survey> surveys = answer.surveys();
    var framing =
        new Framing(
            earths.values().stream().findFirst(),
            surveys.values(),
            horizons.values(),
            logs,
            seismics);
    return new Landscape(
        earths,
        surveys,
        horizons,
        logs,
        seismics,
        answer.snapshot().flatMap(Snapshot::georeference),
        framing.box,
        framing.track(),
        framing.targetDepth());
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
}
