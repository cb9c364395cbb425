package org.ohmbeam.aperture.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * Responses as coloured cells on two axes: a map, a pseudo-section, or traces side by side.
 *
 * @param frame the axes, and what is drawn over the cells
 */
public record Sheet(Steered steered, List<Response> responses, Mosaic mosaic, Panel frame) {
  /**
   * A map of the responses at their receivers, which also shows the aperture's shots and the box
   * that it aims at.
   */
  public static Sheet map(Steered steered, List<Response> responses) {
    List<Vec3> stations = responses.stream().map(r -> r.window().station()).toList();
    Shots shots = steered.comparison.shots;
    var marks = new ArrayList<Series>();
    if (!steered.comparison.isVirtual()) {
      marks.add(
          Drawing.line(
              "Shots",
              Series.Style.DOTS,
              -1,
              shots.indices().mapToObj(s -> shots.source(s).centre()).toList(),
              Vec3::x,
              Vec3::y));
    }
    steered
        .fit
        .box()
        .ifPresent(
            box ->
                marks.add(
                    Drawing.line(
                        "Box",
                        Series.Style.DASHED,
                        -1,
                        Drawing.closed(box.clippedTo(stations).corners()),
                        Vec3::x,
                        Vec3::y)));
    return new Sheet(
        steered,
        responses,
        Mosaic.of(
            stations.stream().mapToDouble(p -> p.x() / 1000).toArray(),
            stations.stream().mapToDouble(p -> p.y() / 1000).toArray()),
        Panel.of("", Axis.mapX(), Axis.mapY(), marks).toScale());
  }

  /**
   * A pseudo-section of the responses by midpoint and offset. Each sum is drawn as wide as the
   * receivers are apart.
   *
   * @param signed whether offsets keep their sign
   */
  public static Sheet section(
      Steered steered, List<Response> responses, boolean signed, List<Series> marks) {
    Shots shots = steered.comparison.shots;
    ToDoubleFunction<ToDoubleFunction<Window>> step =
        position ->
            Shots.medianStep(
                responses.stream()
                    .map(Response::window)
                    .mapToDouble(position)
                    .map(Math::rint)
                    .sorted()
                    .distinct()
                    .toArray());
    double height =
        Math.max(1, Math.max(shots.spacing(), step.applyAsDouble(w -> shots.along(w.centre()))));
    double width = Math.max(height, step.applyAsDouble(w -> shots.along(w.station())));
    var mosaic =
        new Mosaic(
            responses.stream().mapToDouble(r -> r.window().midpoint(shots) / 1000).toArray(),
            responses.stream()
                .mapToDouble(r -> r.window().offset(shots) / 1000)
                .map(o -> signed ? o : Math.abs(o))
                .toArray(),
            width / 1000,
            height / 1000);
    return new Sheet(
        steered,
        responses,
        mosaic,
        Panel.of("", LineAxes.midpoint(shots), Axis.of(Axis.Quantity.OFFSET).downwards(), marks));
  }

  public Panel panel(
      String title,
      ToDoubleFunction<Response> value,
      Predicate<Response> significant,
      Axis colours) {
    Raster raster =
        mosaic.raster(
            p -> value.applyAsDouble(responses.get(p)),
            p -> significant.test(responses.get(p)),
            colours);
    return frame.titled(title).over(raster);
  }

  public Panel panel(String title, Measure measure, Kind kind, Axis colours) {
    return panel(
        title, r -> measure.of(r.stack(kind)), r -> steered.isSignificant(r, kind), colours);
  }

  /**
   * One colour scale for all kinds of source. It is fitted to the significant sums if there are ten
   * or more, because the others may hold only noise.
   */
  public Axis scale(Measure measure) {
    Function<Boolean, List<Stack>> stacks =
        all ->
            Stream.of(Kind.values())
                .flatMap(
                    kind ->
                        responses.stream()
                            .filter(r -> all || steered.isSignificant(r, kind))
                            .map(r -> r.stack(kind)))
                .toList();
    List<Stack> significant = stacks.apply(false);
    return measure.scale((significant.size() >= 10 ? significant : stacks.apply(true)).stream());
  }

  /**
   * Four panels on one colour scale: the single shot, the unsteered sum, the steered sum and the
   * null twin.
   */
  public List<Panel> compared(Measure measure) {
    Axis colours = scale(measure);
    var panels = new ArrayList<Panel>();
    for (Kind kind : Kind.values()) {
      panels.add(panel(kind.label, measure, kind, colours));
    }
    panels.add(
        panel(
            "Null twin: no target",
            r -> measure.of(steered.twin(r).steered()),
            steered::isFalseAlarm,
            colours));
    return panels;
  }

  /** The panels of z, kappa and the effective number of shots. */
  public List<Panel> trust() {
    return List.of(
        panel(
            "Significance",
            r -> r.steered().z(),
            r -> steered.isSignificant(r, Kind.STEERED),
            Axis.linear("z")),
        panel(
            "Background left",
            r -> r.steered().kappa(),
            r -> true,
            Axis.log("kappa").within(new Interval(0.01, 1))),
        panel(
            "Effective shots", r -> r.steered().effectiveShots(), r -> true, Axis.linear("N_eff")));
  }
}
