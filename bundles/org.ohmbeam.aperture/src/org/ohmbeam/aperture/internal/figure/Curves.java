package org.ohmbeam.aperture.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws a row of responses as curves: single, unsteered and steered on shared axes. */
public final class Curves {
  private static final int GREY = 6;

  private final Steered steered;
  private final List<Response> responses;
  private final Axis axis;
  private final ToDoubleFunction<Response> position;
  private final List<Panel.Band> bands;

  /**
   * Neighbours farther apart than this, in km, are not joined. It is four times the median step.
   */
  private final double widestStep;

  /**
   * Curves along one horizontal axis.
   *
   * @param position where a response is drawn on that axis, in km
   */
  Curves(
      Steered steered,
      List<Response> responses,
      Axis axis,
      ToDoubleFunction<Response> position,
      List<Panel.Band> bands) {
    this.steered = steered;
    this.position = position;
    this.bands = bands;
    this.responses = responses.stream().sorted(Comparator.comparingDouble(position)).toList();
    double[] positions = this.responses.stream().mapToDouble(position).toArray();
    widestStep = 4 * Shots.medianStep(positions);
    this.axis = axis;
  }

  /** Whether the receivers spread over an area of the map, and not along a line. */
  public static boolean coverAnArea(List<Response> responses) {
    List<Vec3> points = responses.stream().map(r -> r.window().station().horizontal()).toList();
    Vec3 chord =
        Collections.max(points, Comparator.comparingDouble(p -> p.minus(points.get(0)).norm()))
            .minus(points.get(0));
    double width =
        Interval.of(points.stream().mapToDouble(p -> chord.cross(p).z())).length() / chord.norm();
    return points.size() >= 9 && width > 200 + 0.02 * chord.norm();
  }

  /**
   * Chooses how to lay the responses out. Receivers in a well are drawn by depth, and those across
   * the tow by their crossline distance. Others are drawn along the line; of a grid, only the row
   * through the strongest anomaly is drawn.
   */
  public static Curves along(Steered steered, List<Response> all) {
    Shots shots = steered.comparison.shots;
    ToDoubleFunction<Response> along = r -> shots.along(r.window().station()) / 1000;
    ToDoubleFunction<Response> across = r -> shots.across(r.window().station()) / 1000;
    ToDoubleFunction<Response> depth = r -> r.window().station().z() / 1000;
    Interval reach = Interval.of(all.stream().mapToDouble(along));
    double width = Interval.of(all.stream().mapToDouble(across)).length();
    if (Interval.of(all.stream().mapToDouble(depth)).length() > Math.max(reach.length(), width)) {
      return new Curves(
          steered, all, Axis.of(Axis.Quantity.OTHER, "Receiver depth"), depth, List.of());
    }
    if (width > 5 * reach.length()) {
      return new Curves(
          steered,
          all,
          Axis.of(Axis.Quantity.OTHER, "Distance across the line"),
          across,
          List.of());
    }
    double side = across.applyAsDouble(Steered.strongest(all));
    List<Response> row =
        all.stream().filter(r -> Math.abs(across.applyAsDouble(r) - side) < 0.1).toList();
    Interval aperture = shots.extent().times(1e-3);
    var bands = new ArrayList<Panel.Band>();
    if (steered.fit.box().isPresent()) {
      Region box = steered.fit.box().get();
      bands.add(
          new Panel.Band(
              "Box",
              Interval.of(
                  all.stream()
                      .filter(r -> box.contains(r.window().station()))
                      .mapToDouble(along))));
    } else if (aperture.overlaps(reach) && aperture.length() < reach.length() / 2) {
      bands.add(new Panel.Band("Aperture", aperture));
    }
    return new Curves(
        steered,
        coverAnArea(all) && row.size() >= 3 ? row : all,
        LineAxes.position(shots),
        along,
        bands.stream().filter(band -> !band.x().isEmpty()).toList());
  }

  /** A figure of four panels: amplitude, phase, ratio and significance. */
  Figure figure(String id, String title) {
    return new Figure(
        id,
        title,
        "Solid curves are the data and dashed ones the background; sums are divided by Σ|w|. Dots mark significant anomalies. The null twin"
            + " is the same workflow with no target. z is the anomaly over its standard deviation. Steered with "
            + steered.fit.description
            + ".",
        2,
        List.of(
            amplitude(),
            phase(),
            anomaly("Ratio to the background", Measure.RATIO),
            significance("Significance")),
        Figure.Role.RESPONSES);
  }

  /** The anomaly of each kind of source and of the null twin, with dots where it is significant. */
  public Panel anomaly(String title, Measure measure) {
    var series = new ArrayList<Series>();
    series.add(
        curve("Null twin", Series.Style.LINE, GREY, r -> measure.of(steered.twin(r).steered())));
    for (Kind kind : Kind.values()) {
      series.add(curve(kind.label, Series.Style.LINE, kind, (r, s) -> measure.of(s)));
      series.add(
          curve(
              "",
              Series.Style.DOTS,
              kind,
              (r, s) -> steered.isSignificant(r, kind) ? measure.of(s) : Double.NaN));
    }
    return panel(title, measure.axis(), series);
  }

  /**
   * The panels of z, kappa and the effective number of shots. The suffix is added to each title.
   */
  List<Panel> trust(String suffix) {
    double least =
        Interval.of(
                responses.stream()
                    .flatMapToDouble(
                        r -> DoubleStream.of(r.steered().kappa(), r.unsteered().kappa())))
            .min();
    return List.of(
        significance("z" + suffix),
        panel(
            "kappa" + suffix,
            Axis.log("kappa")
                .within(new Interval(Math.max(1e-8, Math.min(0.1, 0.8 * least)), 1.15)),
            Stack::kappa),
        panel("N_eff" + suffix, Axis.linear("Effective shots"), Stack::effectiveShots));
  }

  /** One curve for each kind of source. */
  public Panel panel(String title, Axis y, ToDoubleFunction<Stack> value) {
    return panel(
        title,
        y,
        Stream.of(Kind.values())
            .map(
                kind ->
                    curve(kind.label, Series.Style.LINE, kind, (r, s) -> value.applyAsDouble(s)))
            .toList());
  }

  public Panel panel(String title, Axis y, List<Series> series) {
    return Panel.of(title, axis, y, series).shaded(bands);
  }

  private Panel significance(String title) {
    var series = new ArrayList<>(panel("", axis, Stack::z).series());
    series.add(
        curve("z needed", Series.Style.DASHED, -1, r -> steered.nulls.threshold(Kind.STEERED)));
    return panel(title, Axis.linear("z"), series);
  }

  private Panel amplitude() {
    var series = new ArrayList<Series>();
    for (Kind kind : Kind.values()) {
      series.add(curve(kind.label, Series.Style.LINE, kind, (r, s) -> s.sum().abs() / s.gain()));
      series.add(curve("", Series.Style.DASHED, kind, (r, s) -> s.background().abs() / s.gain()));
    }
    series.add(
        curve(
            "Steered noise",
            Series.Style.DOTTED,
            -1,
            r -> r.steered().noise() / r.steered().gain()));
    Component component = responses.get(0).channel().component();
    return panel("Amplitude", Axis.log(steered.comparison.amplitudeLabel(component)), series);
  }

  private Panel phase() {
    var series = new ArrayList<Series>();
    for (Kind kind : Kind.values()) {
      Series data =
          curve(kind.label, Series.Style.LINE, kind, (r, s) -> Math.toDegrees(s.sum().arg()));
      Series background =
          curve("", Series.Style.DASHED, kind, (r, s) -> Math.toDegrees(s.background().arg()));
      unwrap(data.y());
      unwrap(background.y());
      series.addAll(List.of(data, background));
      align(background.y(), data.y());
    }
    return panel("Phase", Axis.linear("Phase (°)"), series);
  }

  private Series curve(
      String label, Series.Style style, Kind kind, ToDoubleBiFunction<Response, Stack> value) {
    return curve(label, style, kind.ordinal(), r -> value.applyAsDouble(r, r.stack(kind)));
  }

  /** One curve through the responses, which is broken where their positions leave a gap. */
  public Series curve(
      String label, Series.Style style, int colour, ToDoubleFunction<Response> value) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    double previous = Double.NaN;
    for (Response response : responses) {
      double at = position.applyAsDouble(response);
      if (at - previous > widestStep) {
        x.add(at);
        y.add(Double.NaN);
      }
      x.add(at);
      y.add(value.applyAsDouble(response));
      previous = at;
    }
    return new Series(label, style, colour, x.build().toArray(), y.build().toArray());
  }

  /** Removes the jumps of 360° between neighbours, in place. */
  static void unwrap(double[] degrees) {
    double previous = 0;
    for (int i = 0; i < degrees.length; i++) {
      if (!Double.isNaN(degrees[i])) {
        degrees[i] -= 360 * Math.rint((degrees[i] - previous) / 360);
        previous = degrees[i];
      }
    }
  }

  /** Shifts a curve by whole turns to lie as near to another as it can at most points. */
  private static void align(double[] degrees, double[] other) {
    double[] turns =
        IntStream.range(0, degrees.length)
            .mapToDouble(i -> Math.rint((other[i] - degrees[i]) / 360))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    Arrays.setAll(
        degrees, i -> degrees[i] + (turns.length == 0 ? 0 : 360 * turns[turns.length / 2]));
  }
}
