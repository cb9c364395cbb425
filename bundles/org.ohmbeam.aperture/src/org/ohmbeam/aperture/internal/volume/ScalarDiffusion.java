package org.ohmbeam.aperture.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.figure.ScoreMap;
import org.ohmbeam.aperture.internal.line.Wavelet;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Computes the scalar diffusive field of a steered array in closed form (Fan 2010, §4.4; Knaak
 * 2015, §2.3-2.4). It is the simplest picture of what steering does.
 */
public final class ScalarDiffusion implements Analysis {
  private static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 1e-9, 1e7, "The frequency.").orElse(0.25);
  private static final Parameter WIDTH =
      Parameter.number(
              "width", "m", 1, 1e7, "The side of the volume, which is centred on the array.")
          .orElse(20_000)
          .inGroup("Volume");
  private static final Parameter DEPTH =
      Parameter.number("depth", "m", 1, 1e7, "The depth to which the volume reaches.")
          .orElse(4000)
          .inGroup("Volume");
  private static final Parameter STEP =
      Parameter.number("step", "m", 0.01, 1e6, "The spacing of the volume's points.")
          .orElse(200)
          .inGroup("Volume");
  private static final Parameter PROBE =
      Parameter.number(
              "probe-z",
              "m",
              0,
              1e7,
              "The depth of the map. The peak and the tilt of the front are measured there too.")
          .orElse(2000)
          .labelled("Depth of the map")
          .inGroup("Drawing");
  private static final Parameter ARC =
      Parameter.number(
              "arc",
              "m",
              1,
              1e7,
              "The distance from the array's centre at which the gain of steering is measured.")
          .orElse(50_000)
          .labelled("Radius of the gain arc")
          .inGroup("Drawing");
  private static final Parameter ARROWS =
      Parameter.choice(
              "arrows",
              List.of("propagation", "gradient"),
              "What the arrows show: the steady direction in which the fronts move, or Re(grad S), which reverses every half cycle.")
          .inGroup("Drawing");
  private static final Parameter FRAMES =
      Parameter.count("frames", 1, 12, "How many half cycles of lag to draw.")
          .orElse(4)
          .inGroup("Drawing");
  private static final Parameter TIME =
      Parameter.number("time", "s", 0, 1e6, "Also draw a pulse at this time.").inGroup("Pulse");

  @Override
  public String id() {
    return "scalar";
  }

  @Override
  public String title() {
    return "Scalar diffusive field";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            ScalarArray.PARAMETERS.stream(),
            Stream.of(
                FREQUENCY,
                WIDTH,
                DEPTH,
                STEP,
                PROBE,
                ARC,
                ARROWS,
                FRAMES,
                TIME,
                Wavelet.CENTRE,
                Wavelet.WIDTH))
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    ScalarArray array = ScalarArray.of(settings);
    ScalarField field = array.at(settings.number(FREQUENCY));
    PointGrid grid = grid(field, settings, progress);
    int width = grid.x().count();
    Values values = Values.zeros(grid.size());
    Parallel.forEach(
        grid.size() / width,
        progress.part(0, 0.6),
        "Summing sources",
        row ->
            IntStream.range(row * width, (row + 1) * width)
                .forEach(p -> values.add(p, field.at(grid.point(p)))));
    // The lag is counted from the phase of the strongest source.
    int lead =
        IntStream.range(0, array.sources().size())
            .boxed()
            .max(Comparator.comparingDouble(j -> field.weights().abs2(j)))
            .orElseThrow();
    double[] lag = PhaseLag.of(grid, values.times(field.weights().get(lead).conjugate()), 0);
    List<Slice> slices =
        List.of(
            new Slice(grid, 1, 0),
            new Slice(grid, 0, 0),
            new Slice(grid, 2, settings.number(PROBE)));
    var figures =
        new ArrayList<>(
            List.of(
                fronts("fronts", slices.subList(0, 2), field, values),
                fronts("map", slices.subList(2, 3), field, values),
                frames(slices.subList(0, 2), field, lag, settings)));

    if (settings.has(TIME)) {
      figures.add(0, snapshot(slices.get(0), array, settings, progress.part(0.6, 1)));
    }

    return new Results(
        Optional.empty(),
        merits(slices.get(2), array, values, settings),
        figures,
        List.of(table(grid, slices, field, values, lag)),
        Map.of());
  }

  /** The points of the volume. Warns if they are over a quarter of a wavelength apart. */
  private static PointGrid grid(ScalarField field, Settings settings, Progress progress) {
    double step = settings.number(STEP);
    if (step * field.gamma().im() > Math.PI / 2) {
      progress.warn(
          "A step above "
              + Numbers.rounded(Math.PI / 2 / field.gamma().im(), 3)
              + " m is too coarse to unwrap the phase.");
    }
    double half = step * Math.floor(settings.number(WIDTH) / 2 / step);
    PointGrid.Ticks side = PointGrid.Ticks.over(new Interval(-half, half), step);
    return new PointGrid(
        side, side, PointGrid.Ticks.over(new Interval(0, settings.number(DEPTH)), step));
  }

  /** Lists the points of the slices only, since the whole volume can have millions. */
  private static Table table(
      PointGrid grid, List<Slice> slices, ScalarField field, Values values, double[] lag) {
    int[] drawn =
        slices.stream()
            .flatMapToInt(slice -> Arrays.stream(slice.points()))
            .sorted()
            .distinct()
            .toArray();
    return new Table.Builder()
        .position("", i -> grid.point(drawn[i]))
        .complex("", i -> values.get(drawn[i]))
        .value("lag", i -> lag[drawn[i]])
        .position("direction_", i -> unit(field.propagation(grid.point(drawn[i]))))
        .build("field", drawn.length);
  }

  /**
   * Draws the phase fronts as sign(I) log10(max(|I|, 1)), where I = Im S / min |S| and S is the
   * field.
   */
  private static Figure fronts(String id, List<Slice> slices, ScalarField field, Values values) {
    Interval sizes =
        Interval.of(
            slices.stream()
                .flatMapToInt(s -> Arrays.stream(s.points()))
                .mapToDouble(p -> values.get(p).abs())
                .filter(size -> size > 0));
    double decades = Math.max(0.1, Math.log10(sizes.max() / sizes.min()));
    Axis colours = Axis.signed("Signed log10 of Im S").within(new Interval(-decades, decades));
    IntToDoubleFunction signedLog =
        p ->
            Math.signum(values.im()[p])
                * Math.log10(Math.max(1, Math.abs(values.im()[p]) / sizes.min()));
    return new Figure(
        id,
        "Phase fronts in " + (slices.size() > 1 ? "section" : "the map"),
        "The imaginary part of the field on a signed logarithmic scale; its changes of sign are the fronts.",
        slices.size(),
        slices.stream()
            .map(
                s ->
                    s.panel("At " + s.place(), List.of(s.dots("Sources", field.sources())))
                        .over(s.raster(signedLog, colours))
                        .toScale())
            .toList(),
        Figure.Role.ANOMALY);
  }

  /** Draws one row of panels for each half cycle of phase lag. */
  private static Figure frames(
      List<Slice> slices, ScalarField field, double[] lag, Settings settings) {
    boolean steady = settings.text(ARROWS).equals("propagation");
    int frames = settings.count(FRAMES);
    Axis colours = Axis.linear("Lag / π").within(new Interval(0, frames));
    var panels = new ArrayList<Panel>();
    for (int m = 0; m < frames; m++) {
      int frame = m;
      IntPredicate inFrame = p -> Math.max(0, Math.floor(lag[p] / Math.PI)) == frame;
      for (Slice slice : slices) {
        IntFunction<Vec3> direction =
            p ->
                !inFrame.test(p)
                    ? new Vec3(0, 0, 0)
                    : steady
                        ? field.propagation(slice.grid().point(p))
                        : field.gradient(slice.grid().point(p), Complex.ONE);
        panels.add(
            slice
                .panel(
                    "Lag %sπ to %sπ at %s".formatted(m, m + 1, slice.place()),
                    List.of(
                        slice.arrows(direction, 2 * m < frames ? -2 : -1),
                        slice.dots("Sources", field.sources())))
                .over(slice.raster(p -> inFrame.test(p) ? lag[p] / Math.PI : Double.NaN, colours))
                .toScale());
      }
    }
    return new Figure(
        "frames",
        "Direction frames",
        "Each row shows the points whose phase lags by one more half cycle, so that the field seems to travel. Arrows are "
            + (steady ? "the direction of the fronts." : "Re(grad S)."),
        2,
        panels,
        Figure.Role.ANOMALY);
  }

  private static Figure snapshot(
      Slice slice, ScalarArray array, Settings settings, Progress progress) {
    ToDoubleFunction<Vec3> pulse =
        array.snapshot(
            Wavelet.of(settings, settings.number(Wavelet.CENTRE) + 5), settings.number(TIME));
    int[] points = slice.points();
    double[] values = new double[slice.grid().size()];
    Parallel.forEach(
        points.length,
        progress,
        "Summing frequencies",
        i -> values[points[i]] = pulse.applyAsDouble(slice.grid().point(points[i])));
    double most = Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(1);
    IntToDoubleFunction signedLog =
        p -> Math.signum(values[p]) * Math.log10(Math.max(1, 1e8 * Math.abs(values[p]) / most));
    return new Figure(
        "snapshot",
        "Pulse at " + settings.text(TIME) + " s",
        "The field on a signed logarithmic scale of eight decades.",
        1,
        List.of(
            slice
                .panel("At " + slice.place(), List.of(slice.dots("Sources", array.sources())))
                .over(slice.raster(signedLog, Axis.signed("Signed log10")))
                .toScale()),
        Figure.Role.ANOMALY);
  }

  private static List<Merit> merits(
      Slice map, ScalarArray array, Values values, Settings settings) {
    ScalarField field = array.at(settings.number(FREQUENCY));
    ScalarField plain = array.unsteered(settings.number(FREQUENCY));
    Vec3 peak =
        map.grid()
            .point(
                Arrays.stream(map.points())
                    .boxed()
                    .max(Comparator.comparingDouble(p -> values.abs2(p) > 0 ? values.abs2(p) : 0))
                    .orElseThrow());
    Vec3 front = field.propagation(new Vec3(0, 0, settings.number(PROBE)));
    double[] angles = ScoreMap.steps(-89, 0.5, 357);
    double[] gains =
        Arrays.stream(angles)
            .mapToObj(angle -> Vec3.direction(0, 90 - angle).times(settings.number(ARC)))
            .mapToDouble(p -> field.at(p).abs() / plain.at(p).abs())
            .toArray();
    var merits =
        new ArrayList<>(
            List.of(
                new Merit(
                    "n_eff", "Effective number of sources", field.weights().effectiveSize(), ""),
                new Merit("peak_x", "Largest amplitude on the map, x", peak.x(), "m"),
                new Merit("peak_y", "Largest amplitude on the map, y", peak.y(), "m"),
                new Merit(
                    "front_angle",
                    "Inline tilt of the front below the centre",
                    Math.toDegrees(Math.atan2(front.x(), front.z())),
                    "°")));
    if (gains[ScoreMap.peak(gains)] > 1.001) {
      merits.add(
          new Merit(
              "gain_angle",
              "Direction of the largest gain on the arc",
              angles[ScoreMap.peak(gains)],
              "°"));
    }
    return merits;
  }

  private static Vec3 unit(Vec3 vector) {
    return vector.times(1 / vector.norm());
  }
}
