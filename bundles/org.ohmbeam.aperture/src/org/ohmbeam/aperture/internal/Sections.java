package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/** Draws the sliding apertures of one channel by midpoint and offset, and along the line. */
final class Sections {
  private static final int MOST_CELLS = 1000;

  private final Steered steered;
  private final TowLine line;
  private final List<Response> responses;

  Sections(Steered steered, List<Response> responses) {
    this.steered = steered;
    this.responses = responses;
    line = steered.comparison.line();
  }

  /** Three sections on one colour scale, above the curves at the offset nearest to this one. */
  Figure figure(double wanted) {
    double offset =
        responses.stream()
            .map(r -> r.offset(line))
            .min(Comparator.comparingDouble(o -> Math.abs(o - wanted)))
            .orElseThrow();
    List<Response> profile =
        responses.stream()
            .filter(r -> Math.abs(r.offset(line) - offset) <= line.spacing() / 2)
            .toList();
    var curves =
        new Curves(steered, profile, midpointLabel(), r -> r.midpoint(line) / 1000, List.of());
    String at = " at offset " + Numbers.rounded(offset / 1000, 3) + " km";
    var panels = new ArrayList<Panel>();
    for (Response.Kind kind : Response.Kind.values()) {
      panels.add(section(kind, offset));
    }
    panels.addAll(
        List.of(
            curves.ratio("Ratio" + at),
            curves.significance("z" + at),
            curves.cancellation("kappa" + at)));
    Channel channel = responses.get(0).channel();
    return new Figure(
        "line-" + channel.id(),
        "Anomalies along the line: " + channel,
        "Above, the ratio to the background by midpoint and offset; cells that are not significant are"
            + " greyed out. Below, the row marked by the dashed line; dots are significant. Offset is that"
            + " of the aperture's centre from the receiver, and is not depth. Steered with "
            + steered.steering
            + ".",
        3,
        panels);
  }

  private String midpointLabel() {
    return line.label().length() == 1 ? "Midpoint " + line.label() : "Midpoint along the line";
  }

  private Panel section(Response.Kind kind, double marked) {
    double[] stations =
        responses.stream()
            .mapToDouble(r -> line.along(r.receiver().position()))
            .sorted()
            .distinct()
            .toArray();
    double step = Math.max(1, line.spacing());
    // Each sum is drawn as wide as the receivers are apart.
    double width = Math.max(step, TowLine.medianStep(stations));
    Interval x =
        Interval.of(responses.stream().mapToDouble(r -> r.midpoint(line))).widened(width / 2);
    Interval y = Interval.of(responses.stream().mapToDouble(r -> r.offset(line))).widened(step / 2);
    int nx = (int) Math.min(MOST_CELLS, Math.round(2 * x.length() / step));
    int ny = (int) Math.min(MOST_CELLS, Math.round(y.length() / step));
    double[] values = new double[nx * ny];
    Arrays.fill(values, Double.NaN);
    var muted = new BitSet();
    for (Response response : responses) {
      int row = (int) ((response.offset(line) - y.min()) / y.length() * ny);
      int from =
          (int) Math.round((response.midpoint(line) - width / 2 - x.min()) / x.length() * nx);
      int to = (int) Math.round((response.midpoint(line) + width / 2 - x.min()) / x.length() * nx);
      Arrays.fill(values, row * nx + from, row * nx + to, response.stack(kind).ratio());
      muted.set(row * nx + from, row * nx + to, !steered.isSignificant(response, kind));
    }
    var raster =
        new Raster(
            x.times(1e-3),
            y.times(1e-3),
            nx,
            values,
            muted,
            Axis.ratio("|data| / |background|").within(range()));
    var mark =
        new Series(
            "",
            Series.Style.DASHED,
            -1,
            new double[] {x.min() / 1000, x.max() / 1000},
            new double[] {marked / 1000, marked / 1000});
    return Panel.of(
            kind.label,
            Axis.linear(midpointLabel() + " (km)"),
            Axis.linear("Offset (km)"),
            List.of(mark))
        .over(raster);
  }

  /** One scale for all three that holds 98 % of the ratios, so that a null does not set it. */
  private Interval range() {
    double[] sizes =
        Stream.of(Response.Kind.values())
            .flatMapToDouble(
                kind ->
                    responses.stream().mapToDouble(r -> Math.abs(Math.log(r.stack(kind).ratio()))))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double most =
        Math.exp(Math.max(0.1, sizes.length == 0 ? 0 : sizes[(int) (0.98 * (sizes.length - 1))]));
    return new Interval(1 / most, most);
  }
}
