package org.ohmbeam.workflow.internal.report;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.plot.internal.VisibleEarth;
import org.ohmbeam.workflow.internal.extension.Formats;

/** Draws a small figure of a file's content, in which a wrong sign or unit is seen at once. */
public final class Preview {
  private static final int CELLS = 160;
  private static final int MOST_POINTS = 3000;
  private static final Axis DEPTH = Axis.of(Axis.Quantity.DEPTH);

  private Preview() {}

  public static Optional<Figure> of(Content content) {
    List<Panel> panels = panels(content);
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "preview", "As it was read", "", panels.size(), panels, Figure.Role.ANOMALY));
  }

  public static void write(Content content, Path file) {
    byte[] png =
        Figures.png(
            of(content)
                .orElseThrow(
                    () ->
                        new InputException(
                            file + ": there is no picture of " + Formats.kindOf(content))));
    AtomicFile.write(file, out -> out.write(png));
  }

  private static List<Panel> panels(Content content) {
    if (content instanceof DataSet data) {
      return of(data);
    } else if (content instanceof Cube cube) {
      return of(Earth.around(cube));
    } else if (content instanceof Earth earth) {
      return of(earth);
    } else if (content instanceof Surface surface) {
      return of(surface);
    } else if (content instanceof WellLog log) {
      return of(log);
    }
    return content instanceof Seismic seismic ? of(seismic) : List.of();
  }

  private static List<Panel> of(WellLog log) {
    var curve = new Series("", Series.Style.LINE, 0, log.resistivities(), log.depths());
    return List.of(
        Panel.of(log.name(), Axis.log("ρ (Ω·m)"), Axis.depth("Depth (m)"), List.of(curve)));
  }

  private static Panel map(Survey survey) {
    Series receivers =
        Drawing.line(
            "Receivers",
            Series.Style.TRIANGLES,
            5,
            some(survey.receivers()),
            r -> r.position().x(),
            r -> r.position().y());
    Series shots =
        Drawing.line(
            "Shots",
            Series.Style.DOTS,
            2,
            some(survey.sources()),
            s -> s.centre().x(),
            s -> s.centre().y());
    return Panel.of("Map", Axis.mapX(), Axis.mapY(), List.of(receivers, shots)).toScale();
  }

  /**
   * A map of the stations, and amplitude and phase at the first datum's frequency and component.
   */
  private static List<Panel> of(DataSet data) {
    Survey survey = data.survey();
    Panel map = map(survey);
    int first = IntStream.range(0, data.size()).filter(data::hasValue).findFirst().orElse(-1);
    if (first < 0) {
      return List.of(map);
    }
    Component component = survey.component(first);
    List<Integer> rows =
        some(
            IntStream.range(0, data.size())
                .filter(
                    r ->
                        survey.component(r) == component
                            && survey.frequencyIndex(r) == survey.frequencyIndex(first))
                .boxed()
                .toList());
    BiFunction<Axis, ToDoubleFunction<Complex>, Panel> panel =
        (axis, part) ->
            Panel.of(
                component + " at " + Numbers.brief(survey.frequency(first)) + " Hz",
                Axis.of(Axis.Quantity.OFFSET),
                axis,
                List.of(
                    Series.of(
                        "",
                        Series.Style.DOTS,
                        0,
                        rows,
                        r -> kilometresApart(survey, r),
                        r -> part.applyAsDouble(data.value(r)))));
    return List.of(
        map,
        panel.apply(Axis.log(component.unit()), Complex::abs),
        panel.apply(Axis.linear("Phase (°)"), value -> Math.toDegrees(value.arg())));
  }

  private static double kilometresApart(Survey survey, int row) {
    return survey.receiver(row).position().minus(survey.source(row).centre()).horizontal().norm()
        / 1000;
  }

  /**
   * Resistivity against depth if the earth has no bounded bodies, and otherwise two vertical
   * sections through them.
   */
  private static List<Panel> of(Earth earth) {

    Interval depths =
        Interval.of(
            DoubleStream.concat(
                earth.layers().stream().mapToDouble(l -> l.tops().max()),
                earth.bodies().stream()
                    .flatMapToDouble(
                        b ->
                            DoubleStream.of(
                                inner(b.shape(), 2).min(), inner(b.shape(), 2).max()))));
    Interval z =
        depths.isEmpty() ? new Interval(-100, 100) : depths.widened(0.05 * depths.length() + 10);
    boolean bodies = earth.bodies().stream().anyMatch(b -> b.shape().isBounded());
    return bodies ? sections(earth, z) : List.of(layers(earth, z));
  }

  /** One of the two resistivities at a point, or NaN in air, which leaves it blank. */
  private static double shown(Earth earth, Vec3 point, Function<Resistivity, Double> part) {
    return VisibleEarth.at(earth, point).map(part).orElse(Double.NaN);
  }

  private static Panel layers(Earth earth, Interval z) {
    List<Vec3> line =
        IntStream.rangeClosed(0, 1500)
            .mapToObj(n -> new Vec3(0, 0, z.min() + z.length() * n / 1500))
            .toList();
    Series vertical =
        Series.of(
            "Vertical",
            Series.Style.LINE,
            1,
            line,
            p -> shown(earth, p, Resistivity::vertical),
            Vec3::z);
    Series horizontal =
        Series.of(
            "Horizontal",
            Series.Style.LINE,
            0,
            line,
            p -> shown(earth, p, Resistivity::horizontal),
            Vec3::z);
    return Panel.of(
        "Layers", Axis.log("ρ (Ω·m)"), Axis.depth("Depth (m)"), List.of(vertical, horizontal));
  }

  private static List<Panel> sections(Earth earth, Interval z) {
    IntFunction<Interval> extent =
        a ->
            earth.bodies().stream()
                .filter(b -> b.shape().isBounded())
                .map(b -> inner(b.shape(), a))
                .reduce(Interval::union)
                .orElseThrow();
    Interval x = extent.apply(0);
    Interval y = extent.apply(1);
    Axis colours = Axis.log("ρv (Ω·m)");
    return List.of(
        raster(
            "y = " + Numbers.rounded(y.centre(), 7) + " m",
            Axis.of(Axis.Quantity.X),
            DEPTH,
            x,
            z,
            colours,
            (u, v) -> shown(earth, new Vec3(u, y.centre(), v), Resistivity::vertical)),
        raster(
            "x = " + Numbers.rounded(x.centre(), 7) + " m",
            Axis.of(Axis.Quantity.Y),
            DEPTH,
            y,
            z,
            colours,
            (u, v) -> shown(earth, new Vec3(x.centre(), u, v), Resistivity::vertical)));
  }

  /**
   * The range to show of a shape along an axis. A cube's outer cells are left out, because they are
   * often wide padding that would dwarf the rest.
   */
  private static Interval inner(Shape shape, int axis) {
    if (shape instanceof Cube cube && cube.grid().cells(axis) > 4) {
      return new Interval(
          cube.grid().node(axis, 1), cube.grid().node(axis, cube.grid().cells(axis) - 1));
    }
    Interval own =
        axis == 2
            ? shape.depths()
            : Interval.of(shape.outline().stream().mapToDouble(c -> c.get(axis)));
    return own.isFinite() && axis < 2 ? own.widened(0.2 * own.length()) : own;
  }

  private static List<Panel> of(Surface surface) {
    for (int axis = 0; axis < 2; axis++) {
      int along = axis;
      if (surface.picks().stream().mapToDouble(p -> p.get(1 - along)).distinct().limit(2).count()
          == 1) {
        return List.of(
            Panel.of(
                "Profile",
                Axis.of(along == 0 ? Axis.Quantity.X : Axis.Quantity.Y),
                DEPTH,
                List.of(
                    Drawing.line(
                        "",
                        Series.Style.DOTS,
                        0,
                        some(surface.picks()),
                        p -> p.get(along),
                        Vec3::z))));
      }
    }
    return List.of(
        raster(
                "Surface",
                Axis.mapX(),
                Axis.mapY(),
                surface.extent(0),
                surface.extent(1),
                Axis.linear("Depth (m)"),
                surface::depthAt)
            .toScale());
  }

  private static List<Panel> of(Seismic seismic) {
    int count = Math.min(CELLS, seismic.traces().size());
    return List.of(
        raster(
            "The first traces",
            Axis.linear("Trace"),
            DEPTH,
            new Interval(500, 1000 * count + 500),
            seismic.depths(),
            Axis.signed("Amplitude"),
            (u, v) -> seismic.sample(seismic.traces().get((int) Math.round(u / 1000) - 1), v)));
  }

  /** Samples a function of two coordinates in metres, and draws it on axes in kilometres. */
  private static Panel raster(
      String title,
      Axis across,
      Axis down,
      Interval u,
      Interval v,
      Axis colours,
      DoubleBinaryOperator value) {
    double[] values =
        IntStream.range(0, CELLS * CELLS)
            .mapToDouble(
                n ->
                    value.applyAsDouble(
                        u.min() + u.length() * (n % CELLS + 0.5) / CELLS,
                        v.min() + v.length() * (n / CELLS + 0.5) / CELLS))
            .toArray();
    return Panel.of(title, across.within(u.times(1e-3)), down.within(v.times(1e-3)), List.of())
        .over(new Raster(u.times(1e-3), v.times(1e-3), CELLS, values, new BitSet(), colours));
  }

  /** Thins a list evenly to at most {@link #MOST_POINTS} items. */
  private static <T> List<T> some(List<T> all) {
    return IntStream.iterate(0, n -> n < all.size(), n -> n + all.size() / MOST_POINTS + 1)
        .mapToObj(all::get)
        .toList();
  }
}
