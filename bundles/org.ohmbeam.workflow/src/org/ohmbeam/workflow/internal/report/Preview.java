package org.ohmbeam.workflow.internal;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.Drawing;
import org.ohmbeam.core.internal.Seismic;
import org.ohmbeam.core.internal.WellLog;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.plot.internal.Figures;

/** A small figure of what a file held, by which a wrong sign or unit is seen at once. */
public final class Preview {
  private static final int CELLS = 160;
  private static final int MOST_POINTS = 3000;

  private Preview() {}

  public static Optional<Figure> of(Content content) {
    List<Panel> panels =
        content instanceof DataSet data
            ? of(data)
            : content instanceof Cube cube
                ? of(Earth.around(cube))
                : content instanceof Earth earth
                    ? of(earth)
                    : content instanceof Surface surface
                        ? of(surface)
                        : content instanceof WellLog log
                            ? List.of(
                                Panel.of(
                                    log.name(),
                                    Axis.log("ρ (Ω·m)"),
                                    Axis.depth("Depth (m)"),
                                    List.of(
                                        new Series(
                                            "",
                                            Series.Style.LINE,
                                            0,
                                            log.resistivities(),
                                            log.depths()))))
                            : content instanceof Seismic seismic ? of(seismic) : List.of();
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figure("preview", "As it was read", "", panels.size(), panels));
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

  /** The stations, and the channel of the first datum. */
  private static List<Panel> of(DataSet data) {
    Survey survey = data.survey();
    Panel map =
        Panel.of(
                "Map",
                Axis.linear("x (km)"),
                Axis.depth("y (km)"),
                List.of(
                    Drawing.line(
                        "Receivers",
                        Series.Style.TRIANGLES,
                        5,
                        some(survey.receivers()),
                        r -> r.position().x(),
                        r -> r.position().y()),
                    Drawing.line(
                        "Shots",
                        Series.Style.DOTS,
                        2,
                        some(survey.sources()),
                        s -> s.centre().x(),
                        s -> s.centre().y())))
            .toScale();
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
                Axis.linear("Offset (km)"),
                axis,
                List.of(
                    Series.of(
                        "",
                        Series.Style.DOTS,
                        0,
                        rows,
                        r ->
                            survey
                                    .receiver(r)
                                    .position()
                                    .minus(survey.source(r).centre())
                                    .horizontal()
                                    .norm()
                                / 1000,
                        r -> part.applyAsDouble(data.value(r)))));
    return List.of(
        map,
        panel.apply(Axis.log(component.unit()), Complex::abs),
        panel.apply(Axis.linear("Phase (°)"), value -> Math.toDegrees(value.arg())));
  }

  /** Of layers alone, their resistivity by depth; and otherwise a section and a slice. */
  private static List<Panel> of(Earth earth) {
    List<Vec3> corners =
        earth.bodies().stream()
            .flatMap(b -> b.shape().isBounded() ? b.shape().outline().stream() : Stream.empty())
            .toList();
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
    ToDoubleFunction<Vec3> rock =
        point ->
            earth.resistivityAt(point).vertical() >= 1e6
                ? Double.NaN
                : earth.resistivityAt(point).vertical();
    if (corners.isEmpty()) {
      List<Vec3> line =
          IntStream.rangeClosed(0, 1500)
              .mapToObj(n -> new Vec3(0, 0, z.min() + z.length() * n / 1500))
              .toList();
      return List.of(
          Panel.of(
              "Layers",
              Axis.log("ρ (Ω·m)"),
              Axis.depth("Depth (m)"),
              List.of(
                  Series.of("Vertical", Series.Style.LINE, 1, line, rock, Vec3::z),
                  Series.of(
                      "Horizontal",
                      Series.Style.LINE,
                      0,
                      line,
                      p ->
                          earth.layerAt(p).isAir()
                              ? Double.NaN
                              : earth.resistivityAt(p).horizontal(),
                      Vec3::z))));
    }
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
            "x (km)",
            "Depth (km)",
            x,
            z,
            colours,
            (u, v) -> rock.applyAsDouble(new Vec3(u, y.centre(), v))),
        raster(
            "x = " + Numbers.rounded(x.centre(), 7) + " m",
            "y (km)",
            "Depth (km)",
            y,
            z,
            colours,
            (u, v) -> rock.applyAsDouble(new Vec3(x.centre(), u, v))));
  }

  /** A cube's outer cells are often padding, and would hide the rest. */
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
                Axis.linear("xy".charAt(along) + " (km)"),
                Axis.depth("Depth (km)"),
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
                "x (km)",
                "y (km)",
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
            "Trace",
            "Depth (km)",
            new Interval(500, 1000 * count + 500),
            seismic.depths(),
            Axis.signed("Amplitude"),
            (u, v) -> seismic.sample(seismic.traces().get((int) Math.round(u / 1000) - 1), v)));
  }

  private static Panel raster(
      String title,
      String across,
      String down,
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
    return Panel.of(
            title,
            Axis.linear(across).within(u.times(1e-3)),
            Axis.depth(down).within(v.times(1e-3)),
            List.of())
        .over(new Raster(u.times(1e-3), v.times(1e-3), CELLS, values, new BitSet(), colours));
  }

  private static <T> List<T> some(List<T> all) {
    return IntStream.iterate(0, n -> n < all.size(), n -> n + all.size() / MOST_POINTS + 1)
        .mapToObj(all::get)
        .toList();
  }
}
