package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws a row of responses as curves: single, unsteered and steered on shared axes. */
final class Curves {
  private final Steered steered;
  private final List<Response> responses;
  private final Axis axis;
  private final ToDoubleFunction<Response> position;
  private final List<Panel.Band> bands;

  /** Neighbours more than this many usual steps apart are not joined. */
  private final double widestStep;

  /**
   * @param position where a response is drawn, in km
   */
  Curves(
      Steered steered,
      List<Response> responses,
      String label,
      ToDoubleFunction<Response> position,
      List<Panel.Band> bands) {
    this.steered = steered;
    this.position = position;
    this.bands = bands;
    this.responses = responses.stream().sorted(Comparator.comparingDouble(position)).toList();
    double[] positions = this.responses.stream().mapToDouble(position).toArray();
    widestStep = 4 * TowLine.medianStep(positions);
    axis = Axis.linear(label + " (km)");
  }

  /** Amplitude, phase, ratio and significance. */
  Figure figure(String id, String title) {
    return new Figure(
        id,
        title,
        "Solid curves are the data and dashed ones the background; sums are divided by Σ|w|. Dots mark"
            + " significant anomalies. z is the anomaly over its standard deviation, and kappa is what"
            + " is left of the background after cancellation. Steered with "
            + steered.steering
            + ", α for "
            + Numbers.brief(steered.steering.resistivity())
            + " Ω·m.",
        2,
        List.of(
            amplitude(), phase(), ratio("Ratio to the background"), significance("Significance")));
  }

  Panel ratio(String title) {
    var series = new ArrayList<Series>();
    for (Response.Kind kind : Response.Kind.values()) {
      series.add(curve(kind.label, Series.Style.LINE, kind, (r, s) -> s.ratio()));
      series.add(
          curve(
              "",
              Series.Style.DOTS,
              kind,
              (r, s) -> steered.isSignificant(r, kind) ? s.ratio() : Double.NaN));
    }
    return Panel.of(title, axis, Axis.ratio("Ratio"), series).shaded(bands);
  }

  Panel significance(String title) {
    var series = new ArrayList<Series>();
    for (Response.Kind kind : Response.Kind.values()) {
      series.add(curve(kind.label, Series.Style.LINE, kind, (r, s) -> s.z()));
    }
    Threshold threshold = steered.threshold(Response.Kind.STEERED);
    series.add(
        curve("z needed when steered", Series.Style.DASHED, -1, r -> threshold.z(r.steered())));
    return Panel.of(title, axis, Axis.linear("z"), series).shaded(bands);
  }

  Panel cancellation(String title) {
    List<Series> series =
        Stream.of(Response.Kind.values())
            .map(kind -> curve(kind.label, Series.Style.LINE, kind, (r, s) -> s.kappa()))
            .toList();
    return Panel.of(title, axis, Axis.log("kappa"), series).shaded(bands);
  }

  private Panel amplitude() {
    var series = new ArrayList<Series>();
    for (Response.Kind kind : Response.Kind.values()) {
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
    return Panel.of(
            "Amplitude", axis, Axis.log("|" + component + "| in " + component.unit()), series)
        .shaded(bands);
  }

  private Panel phase() {
    var series = new ArrayList<Series>();
    for (Response.Kind kind : Response.Kind.values()) {
      Series data =
          curve(kind.label, Series.Style.LINE, kind, (r, s) -> Math.toDegrees(s.sum().arg()));
      Series background =
          curve("", Series.Style.DASHED, kind, (r, s) -> Math.toDegrees(s.background().arg()));
      unwrap(data.y());
      unwrap(background.y());
      series.addAll(List.of(data, background));
      align(background.y(), data.y());
    }
    return Panel.of("Phase", axis, Axis.linear("Phase (°)"), series).shaded(bands);
  }

  private Series curve(
      String label,
      Series.Style style,
      Response.Kind kind,
      ToDoubleBiFunction<Response, Stack> value) {
    return curve(label, style, kind.ordinal(), r -> value.applyAsDouble(r, r.stack(kind)));
  }

  private Series curve(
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

  private static void unwrap(double[] degrees) {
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
