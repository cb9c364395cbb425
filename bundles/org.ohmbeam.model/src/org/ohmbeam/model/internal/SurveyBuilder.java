package org.ohmbeam.model.internal;

import static org.ohmbeam.model.internal.Faults.need;
import static org.ohmbeam.model.internal.Faults.or;
import static org.ohmbeam.model.internal.Faults.positive;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.ReceiverGrid;
import org.ohmbeam.model.study.ReceiverLine;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.SingleShot;
import org.ohmbeam.model.study.Station;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.model.study.Well;

/** Expands the lines, grids, streamers and wells of a survey into its rows. */
final class SurveyBuilder {
  private static final double MOST_STATIONS = 2e6;
  private static final double MOST_ROWS = 2e8;

  /**
   * The memory that a datum needs until it is written, and that a towed receiver needs at each
   * shot, in bytes.
   */
  private static final double BYTES_PER_ROW = 100;

  private static final double BYTES_PER_RECEIVER = 400;

  /** A source with the receivers that move with it. */
  private record Shot(Source source, List<Receiver> towed) {}

  private final SurveyPlan plan;
  private final Optional<Earth> earth;
  private final Faults faults;
  private final List<Shot> shots = new ArrayList<>();
  private final List<Receiver> fixed = new ArrayList<>();
  private double towedPlaces;

  SurveyBuilder(SurveyPlan plan, Optional<Earth> earth, Faults faults) {
    this.earth = earth;
    this.plan = plan;
    this.faults = faults;
  }

  /** The survey; empty if it has faults. */
  Optional<Survey> build() {
    int before = faults.count();
    faults.requireDistinctNames(
        Stream.concat(plan.getTowLines().stream(), plan.getSources().stream()));
    var sensors = new ArrayList<Sensors>(plan.getReceiverLines());
    sensors.addAll(plan.getReceiverGrids());
    sensors.addAll(plan.getStations());
    sensors.addAll(plan.getWells());
    faults.requireDistinctNames(sensors.stream());
    for (ShotLine line : plan.getTowLines()) {
      faults.requireDistinctNames(line.getStreamers().stream());
      faults.attempt(line, () -> shots.addAll(tow(line)));
    }
    for (SingleShot shot : plan.getSources()) {
      faults.attempt(shot, () -> shots.add(new Shot(sources(shot, earth).get(0), List.of())));
    }
    for (Sensors set : sensors) {
      faults.attempt(set, () -> fixed.addAll(receivers(set, positions(set, earth))));
    }
    return faults.count() > before ? Optional.empty() : faults.attempt(plan, this::rows);
  }

  private Survey rows() {
    if (plan.getFrequencies().isEmpty()) {
      throw new InputException("'frequencies' is missing");
    }
    if (shots.isEmpty()) {
      throw new InputException("there is no towLine or source");
    }
    List<Component> components =
        plan.getComponents().isEmpty()
            ? List.of(Component.Ex)
            : plan.getComponents().stream().map(Component::parse).distinct().toList();
    var offsets =
        new Interval(
            or(plan.getMinOffset(), 0.0), or(plan.getMaxOffset(), Double.POSITIVE_INFINITY));
    double channels = components.size() * plan.getFrequencies().size();
    requireRows(
        shots.stream().mapToDouble(shot -> channels * (fixed.size() + shot.towed().size())).sum());
    Function<Shot, Stream<Receiver>> listening =
        shot ->
            Stream.concat(fixed.stream(), shot.towed().stream())
                .filter(
                    r ->
                        offsets.contains(
                            r.position().minus(shot.source().centre()).horizontal().norm()));
    requireMemory(
        channels * shots.stream().mapToDouble(shot -> listening.apply(shot).count()).sum(),
        BYTES_PER_ROW,
        "data");
    var rows = new Survey.Builder();
    for (double frequency : new LinkedHashSet<>(plan.getFrequencies())) {
      for (Shot shot : shots) {
        listening
            .apply(shot)
            .forEach(r -> components.forEach(c -> rows.add(frequency, shot.source(), r, c)));
      }
    }
    Survey survey = rows.build();
    if (survey.size() == 0) {
      throw new InputException(
          "there is no receiver, or none between minOffset and maxOffset of a source");
    }
    return survey;
  }

  /** The sources of a tow line, or the one source of a single shot. */
  static List<Source> sources(Shots shots, Optional<Earth> earth) {
    Drape drape = Drape.of(shots, earth);
    if (shots instanceof SingleShot shot) {
      return List.of(
          drape.apply(
              source(
                  shot, shot.getName(), point(shot.getX(), shot.getY(), "", drape.level(), "z"), 0),
              shot.getDip() == null));
    }
    var line = (ShotLine) shots;
    Vec3 start = point(line.getX1(), line.getY1(), "1", drape.level(), "z");
    Vec3 end = point(line.getX2(), line.getY2(), "2", drape.level(), "z");
    List<Vec3> points = along(start, end, positive(line.getSpacing(), "spacing"));
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                drape.apply(
                    source(line, numbered(line, i), points.get(i), course(line)),
                    line.getDip() == null))
        .toList();
  }

  /** The direction of the tow, in degrees from x towards y. */
  static double course(ShotLine line) {
    return new Vec3(line.getX2() - line.getX1(), line.getY2() - line.getY1(), 0).azimuth();
  }

  private List<Shot> tow(ShotLine line) {
    var list = new ArrayList<Shot>();
    List<Source> sources = sources(line, earth);
    for (Source source : sources) {
      var towed = new ArrayList<Receiver>();
      for (Streamer streamer : line.getStreamers()) {
        faults.attempt(
            streamer,
            () ->
                towed.addAll(receivers(streamer, behind(streamer, source.centre(), course(line)))));
      }
      // The first shot shows how large the line will be.
      if (list.isEmpty()) {
        towedPlaces += (double) sources.size() * towed.size();
        requireRows(towedPlaces);
        requireMemory(towedPlaces, BYTES_PER_RECEIVER, "places of towed receivers");
      }
      list.add(new Shot(source, towed));
    }
    return list;
  }

  static List<Vec3> behind(Streamer streamer, Vec3 source, double course) {
    var level = new Vec3(source.x(), source.y(), need(streamer.getZ(), "z"));
    Vec3 astern = Vec3.direction(course, 0).times(-1);
    return along(
        level.plus(astern.times(positive(streamer.getFirstOffset(), "firstOffset"))),
        level.plus(astern.times(positive(streamer.getLastOffset(), "lastOffset"))),
        positive(streamer.getSpacing(), "spacing"));
  }

  static List<Vec3> positions(Sensors set, Optional<Earth> earth) {
    Drape drape = Drape.of(set, earth);
    return levelPositions(set, drape).stream().map(drape::apply).toList();
  }

  private static List<Vec3> levelPositions(Sensors set, Drape drape) {
    if (set instanceof Station one) {
      return List.of(point(one.getX(), one.getY(), "", drape.level(), "z"));
    }
    if (set instanceof ReceiverLine line) {
      return along(
          point(line.getX1(), line.getY1(), "1", drape.level(), "z"),
          point(line.getX2(), line.getY2(), "2", drape.level(), "z"),
          positive(line.getSpacing(), "spacing"));
    }
    if (set instanceof Well well) {
      Vec3 head = point(well.getX(), well.getY(), "", well.getTop(), "top");
      var foot =
          new Vec3(
              or(well.getFootX(), head.x()),
              or(well.getFootY(), head.y()),
              need(well.getBottom(), "bottom"));
      return along(head, foot, positive(well.getSpacing(), "spacing"));
    }
    var grid = (ReceiverGrid) set;
    Vec3 first = point(grid.getX1(), grid.getY1(), "1", drape.level(), "z");
    Vec3 last = point(grid.getX2(), grid.getY2(), "2", drape.level(), "z");
    double spacing = positive(grid.getSpacing(), "spacing");
    List<Vec3> row = along(first, new Vec3(last.x(), first.y(), first.z()), spacing);
    List<Vec3> column =
        along(
            first,
            new Vec3(first.x(), last.y(), first.z()),
            positive(or(grid.getYSpacing(), spacing), "ySpacing"));
    requireFew(row.size() * (double) column.size());
    return column.stream()
        .flatMap(c -> row.stream().map(r -> new Vec3(r.x(), c.y(), r.z())))
        .toList();
  }

  /** Points at a spacing from the start, as far as the end. */
  private static List<Vec3> along(Vec3 start, Vec3 end, double spacing) {
    Vec3 line = end.minus(start);
    double length = line.norm();
    requireFew(length / spacing);
    Vec3 unit =
        length == 0 ? line : new Vec3(line.x() / length, line.y() / length, line.z() / length);
    return IntStream.rangeClosed(0, (int) (length / spacing + 1e-6))
        .mapToObj(i -> start.plus(unit.times(i * spacing)))
        .toList();
  }

  private static void requireRows(double rows) {
    if (rows > MOST_ROWS) {
      throw new InputException(
          "there would be over " + Numbers.brief(MOST_ROWS) + " data; are the spacings in metres?");
    }
  }

  private static void requireMemory(double count, double bytes, String what) {
    double most = Runtime.getRuntime().maxMemory();
    if (count * bytes > most) {
      throw new InputException(
          "%s %s need about %s GB, but Java has %s GB; thin the survey, or raise -Xmx in OHMBEAM_JAVA_OPTS"
              .formatted(
                  Numbers.rounded(count, 2),
                  what,
                  Numbers.rounded(count * bytes / 1e9, 2),
                  Numbers.rounded(most / 1e9, 2)));
    }
  }

  private static void requireFew(double stations) {
    if (stations > MOST_STATIONS) {
      throw new InputException(
          "there would be "
              + Numbers.rounded(stations, 2)
              + " stations; is the spacing in metres?");
    }
  }

  static List<Receiver> receivers(Sensors set, List<Vec3> positions) {
    double azimuth = or(set.getAzimuth(), 0.0);
    return IntStream.range(0, positions.size())
        .mapToObj(
            i ->
                new Receiver(
                    set instanceof Station ? set.getName() : numbered(set, i),
                    positions.get(i),
                    azimuth,
                    or(set.getDip(), 0.0),
                    0,
                    or(set.getLength(), 0.0)))
        .toList();
  }

  /** The corners of a path are measured from the source's place, with x along its azimuth. */
  private static Source source(Shots shots, String name, Vec3 centre, double course) {
    double azimuth = or(shots.getAzimuth(), course);
    Optional<Source.Type> type = Optional.ofNullable(shots.getType()).map(Source.Type::parse);
    if (shots.getPath() == null) {
      return new Source(
          name,
          centre,
          azimuth,
          or(shots.getDip(), 0.0),
          or(shots.getLength(), 0.0),
          type.orElse(Source.Type.ELECTRIC),
          List.of());
    }
    Source source =
        Source.along(
            name,
            Vec3.parseList(shots.getPath()).stream()
                .map(corner -> centre.plus(corner.turned(azimuth)))
                .toList());
    if (shots.getLength() != null
        || shots.getDip() != null
        || type.orElse(source.type()) != source.type()) {
      throw new InputException("a 'path' settles the length, dip and type, so leave those out");
    }
    return source;
  }

  private static String numbered(Named set, int index) {
    return StationNames.prefix(need(set.getName(), "name")) + (index + 1);
  }

  private static Vec3 point(
      @Nullable Double x, @Nullable Double y, String suffix, @Nullable Double z, String depth) {
    return new Vec3(need(x, "x" + suffix), need(y, "y" + suffix), need(z, depth));
  }
}
