package org.ohmbeam.workflow.internal.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.plot.internal.VisibleEarth;
import org.ohmbeam.workflow.internal.Engine;

/**
 * Draws a study's earth and surveys: a map, a section along the first tow line, and the
 * resistivities.
 */
public final class Overview {
  private static final int CELLS = 400;

  private final Optional<Earth> earth;
  private final Optional<Georeference> frame;
  private final List<Source> sources;
  private final List<Vec3> receivers;

  private Overview(Optional<Earth> earth, Optional<Georeference> frame, List<Survey> surveys) {
    this.earth = earth;
    this.frame = frame;
    sources = surveys.stream().flatMap(s -> s.sources().stream()).distinct().toList();
    receivers =
        surveys.stream()
            .flatMap(s -> s.receivers().stream())
            .map(Receiver::position)
            .distinct()
            .toList();
  }

  /**
   * The figure of a study, or empty if it has no stations. Linked data that cannot be read are left
   * out with a warning.
   */
  public static Optional<Figure> of(Engine engine, Snapshot study, Progress progress) {
    var surveys = new ArrayList<>(study.surveys().values());
    for (Linked file : study.links().values()) {
      try {
        surveys.add(engine.readData(file, progress).survey());
      } catch (InputException e) {
        progress.warn(String.valueOf(e.getMessage()));
      }
    }
    return of(study.earth(), study.georeference(), surveys);
  }

  /**
   * The figure of these surveys, over the earth if one is given. It is empty if they have no
   * sources.
   */
  public static Optional<Figure> of(
      Optional<Earth> earth, Optional<Georeference> frame, List<Survey> surveys) {
    var overview = new Overview(earth, frame, surveys);
    if (overview.sources.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Figure(
            "overview",
            "Earth and survey",
            "The map is seen from above; arrows show the direction of the current. The section follows the first sources.",
            2,
            List.of(overview.map(), overview.section()),
            Figure.Role.ANOMALY));
  }

  private List<Body> bodies() {
    return earth.map(Earth::bodies).orElse(List.of());
  }

  private Panel map() {
    UnaryOperator<Vec3> place = point -> frame.map(f -> f.onMap(point)).orElse(point);
    BiFunction<Series, List<Vec3>, Series> drawn =
        (like, points) ->
            Drawing.line(
                like.label(),
                like.style(),
                like.colour(),
                points.stream().map(place).toList(),
                Vec3::x,
                Vec3::y);
    var series = new ArrayList<Series>();
    for (Body body : bodies()) {
      series.add(
          drawn.apply(
              pen(
                  bodies().size() > 4 ? "Bodies" : body.name(),
                  Series.Style.AREA,
                  new int[] {3, 1, 4, 6}[series.size() % 4]),
              body.shape().outline()));
    }

    series.add(
        drawn.apply(
            pen("Shots", Series.Style.DOTS, 2), sources.stream().map(Source::centre).toList()));
    series.add(drawn.apply(pen("Receivers", Series.Style.TRIANGLES, 5), receivers));
    series.add(drawn.apply(pen("", Series.Style.ARROWS, 2), arrows()));

    return Panel.of(
            "Map",
            frame.isPresent() ? Axis.of(Axis.Quantity.OTHER, "Easting") : Axis.mapX(),
            frame.isPresent() ? Axis.of(Axis.Quantity.OTHER, "Northing") : Axis.mapY(),
            series)
        .toScale();
  }

  /**
   * The tails and tips of arrows that show the current. There is one beside the first shot of each
   * run of shots that point the same way.
   */
  private List<Vec3> arrows() {
    double size =
        0.08 * stations().mapToDouble(p -> p.minus(sources.get(0).centre()).norm()).max().orElse(0);
    var points = new ArrayList<Vec3>();
    for (int s = 0; s < sources.size() && points.size() < 100; s++) {
      Source shot = sources.get(s);
      Vec3 current = shot.direction().horizontal();
      boolean newRun =
          s == 0
              || shot.direction().dot(sources.get(s - 1).direction()) < 0.9
              || shot.centre().minus(sources.get(s - 1).centre()).norm() > 2 * size;
      if (newRun && current.norm() > 0.1) {
        Vec3 tail = shot.centre().plus(current.turned(-90).times(size / 3));
        points.addAll(List.of(tail, tail.plus(current.times(size))));
      }
    }
    return points;
  }

  private Panel section() {
    Vec3 origin = sources.get(0).centre().horizontal();
    Vec3 course = sources.get(Math.min(sources.size() - 1, 1)).centre().horizontal().minus(origin);
    double azimuth = course.norm() > 0 ? course.azimuth() : sources.get(0).azimuth();
    // The section runs along the line in the direction in which x or y grows.
    Vec3 axis = Vec3.direction(azimuth - 180 * Math.floor((azimuth + 45) / 180), 0);
    ToDoubleFunction<Vec3> along = axis::dot;
    Interval x =
        Interval.of(
            Stream.concat(stations(), bodies().stream().flatMap(b -> b.shape().outline().stream()))
                .mapToDouble(along));
    x = x.widened(Math.max(100, 0.04 * x.length()));
    Interval z = depths();
    var series = new ArrayList<Series>();
    series.add(Drawing.line("Receivers", Series.Style.TRIANGLES, 5, receivers, along, Vec3::z));
    series.add(
        Drawing.line(
            "Shots",
            Series.Style.DOTS,
            2,
            sources.stream().map(Source::centre).toList(),
            along,
            Vec3::z));
    Axis across =
        axis.y() == 0
            ? Axis.of(Axis.Quantity.X)
            : axis.x() == 0
                ? Axis.of(Axis.Quantity.Y)
                : Axis.of(Axis.Quantity.OTHER, "Position along the line");
    Panel panel =
        Panel.of(
            "Section",
            across.within(x.times(1e-3)),
            Axis.of(Axis.Quantity.DEPTH).within(z.times(1e-3)),
            series);
    return earth.isEmpty() ? panel : panel.over(resistivities(earth.get(), origin, axis, x, z));
  }

  /** The vertical resistivity in the section through the origin along a horizontal unit vector. */
  private static Raster resistivities(Earth model, Vec3 origin, Vec3 axis, Interval x, Interval z) {
    double[] values = new double[CELLS * CELLS];
    for (int cell = 0; cell < values.length; cell++) {
      double at = x.min() + x.length() * (cell % CELLS + 0.5) / CELLS - axis.dot(origin);
      double depth = z.min() + z.length() * (cell / CELLS + 0.5) / CELLS;
      Vec3 point = origin.plus(axis.times(at)).plus(new Vec3(0, 0, depth));
      values[cell] = VisibleEarth.at(model, point).map(Resistivity::vertical).orElse(Double.NaN);
    }
    Axis colours = Axis.log("ρv (Ω·m)");
    return new Raster(x.times(1e-3), z.times(1e-3), CELLS, values, new BitSet(), colours);
  }

  private Interval depths() {
    DoubleStream structure =
        DoubleStream.concat(
            earth.stream()
                .flatMap(e -> e.layers().stream())
                .flatMapToDouble(l -> DoubleStream.of(l.tops().min(), l.tops().max())),
            bodies().stream().mapToDouble(b -> b.shape().depths().max()));
    Interval z =
        Interval.of(DoubleStream.concat(structure, stations().mapToDouble(Vec3::z)))
            .union(new Interval(0, 100));
    return new Interval(z.min() - 0.05 * z.length(), z.max() + 0.25 * z.length());
  }

  private Stream<Vec3> stations() {
    return Stream.concat(sources.stream().map(Source::centre), receivers.stream());
  }

  private static Series pen(String label, Series.Style style, int colour) {
    return new Series(label, style, colour, new double[0], new double[0]);
  }
}
