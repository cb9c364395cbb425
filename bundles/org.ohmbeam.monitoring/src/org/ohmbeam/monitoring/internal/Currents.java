package org.ohmbeam.monitoring.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The current density J = σE in the vertical section along a source, which shows what lights a
 * target (Wirianto 2012, §6.3).
 */
public final class Currents implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "The simulation whose earth and source are used.").mandatory();
  private static final Parameter SOURCE =
      Parameter.text("source", "The source's name; by default the first.");
  private static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 1e-6, 1e7, "By default the survey's first.");
  private static final Parameter LENGTH =
      Parameter.number("length", "m", 1, 1e6, "How far the section reaches from the source.")
          .orElse(6000);
  private static final Parameter DEPTH =
      Parameter.number("depth", "m", 1, 1e6, "How far it reaches below the ground.").orElse(2000);
  private static final Parameter AIR =
      Parameter.flag(
          "air",
          true,
          "False puts the layer below in place of the air, which leaves the direct field alone.");
  private static final int COLUMNS = 60;
  private static final int ROWS = 24;

  @Override
  public String id() {
    return "currents";
  }

  @Override
  public String title() {
    return "Current density in a section";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(DATA, SOURCE, FREQUENCY, LENGTH, DEPTH, AIR);
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(DATA);
    Earth whole =
        inputs
            .earth(name)
            .orElseThrow(() -> new InputException("data: '" + name + "' has no earth"));
    Survey given = inputs.data(name, progress.part(0, 0.1)).survey();
    Source source =
        given.sources().stream()
            .filter(s -> !settings.has(SOURCE) || s.name().equals(settings.text(SOURCE)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "source: there is none called '" + settings.text(SOURCE) + "'"));
    Earth earth =
        settings.flag(AIR) || whole.layers().size() < 2
            ? whole
            : new Earth(
                Stream.concat(
                        Stream.of(
                            new Layer(
                                "", Double.NEGATIVE_INFINITY, whole.layers().get(1).resistivity())),
                        whole.layers().stream().skip(1))
                    .toList(),
                whole.bodies());
    Vec3 along = Vec3.direction(source.azimuth(), 0);
    var distances = new Interval(0, settings.number(LENGTH));
    double ground = whole.groundAt(source.centre().x(), source.centre().y());
    var depths = new Interval(ground, ground + settings.number(DEPTH));
    DoubleFunction<Vec3> track = s -> source.centre().horizontal().plus(along.times(s));
    List<Vec3> plane =
        IntStream.range(0, COLUMNS * ROWS)
            .mapToObj(
                n ->
                    new Vec3(
                        distances.length() * (n % COLUMNS + 0.5) / COLUMNS,
                        0,
                        ground + depths.length() * (n / COLUMNS + 0.5) / ROWS))
            .toList();
    List<Vec3> points =
        plane.stream().map(p -> track.apply(p.x()).plus(new Vec3(0, 0, p.z()))).toList();
    double frequency = settings.number(FREQUENCY, given.frequency(0));
    var rows = new Survey.Builder();
    points.forEach(
        p ->
            Stream.of(Component.Ex, Component.Ez)
                .forEach(
                    c ->
                        rows.add(
                            frequency, source, new Receiver("", p, source.azimuth(), 0, 0), c)));
    DataSet field = inputs.simulate(earth, rows.build(), progress.part(0.1, 1));
    List<Complex> level =
        IntStream.range(0, points.size())
            .mapToObj(
                n -> field.value(2 * n).times(1 / earth.resistivityAt(points.get(n)).horizontal()))
            .toList();
    List<Complex> down =
        IntStream.range(0, points.size())
            .mapToObj(
                n ->
                    field.value(2 * n + 1).times(1 / earth.resistivityAt(points.get(n)).vertical()))
            .toList();
    var raster =
        new Raster(
            distances.times(1e-3),
            depths.times(1e-3),
            COLUMNS,
            IntStream.range(0, points.size())
                .mapToDouble(n -> Math.sqrt(level.get(n).abs2() + down.get(n).abs2()))
                .toArray(),
            new BitSet(),
            Axis.log("|J| in (A/m²)/(A·m)"));
    BiFunction<String, ToDoubleFunction<Complex>, Panel> panel =
        (title, part) -> {
          List<Vec3> arrows =
              IntStream.range(0, points.size())
                  .filter(n -> n % 2 == 1 && n / COLUMNS % 2 == 1)
                  .boxed()
                  .flatMap(
                      n -> {
                        var flow =
                            new Vec3(
                                part.applyAsDouble(level.get(n)),
                                0,
                                part.applyAsDouble(down.get(n)));
                        Vec3 half =
                            flow.times(
                                0.7
                                    * Math.min(distances.length() / COLUMNS, depths.length() / ROWS)
                                    / flow.norm());
                        return half.isFinite()
                            ? Stream.of(plane.get(n).minus(half), plane.get(n).plus(half))
                            : Stream.empty();
                      })
                  .toList();
          return Panel.of(
                  title,
                  Axis.linear("Distance (km)"),
                  Axis.depth("Depth (km)"),
                  Stream.concat(
                          Stream.of(
                              Drawing.line("", Series.Style.ARROWS, -2, arrows, Vec3::x, Vec3::z)),
                          earth.bodies().stream()
                              .flatMap(
                                  b ->
                                      Drawing.sectionOf(
                                          b.shape(), distances, track, Series.Style.DASHED, -1)
                                          .stream()))
                      .toList())
              .over(raster);
        };
    return new Results(
        Optional.empty(),
        List.of(),
        List.of(
            new Figure(
                "currents",
                "Current density",
                "From "
                    + source.name()
                    + " at "
                    + Numbers.brief(frequency)
                    + " Hz. Arrows give the direction alone. Level bands are the air wave, diffusing straight down.",
                1,
                List.of(
                    panel.apply("In phase", Complex::re),
                    panel.apply("In quadrature", Complex::im)))),
        List.of(
            new Table.Builder()
                .position("", points::get)
                .complex("along_", level::get)
                .complex("down_", down::get)
                .build("currents", points.size())),
        Map.of());
  }
}
