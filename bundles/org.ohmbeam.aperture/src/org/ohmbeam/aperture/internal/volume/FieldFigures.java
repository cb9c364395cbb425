package org.ohmbeam.aperture.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws the field of a source on slices of its volume. */
record FieldFigures(Earth earth, List<Vec3> shots, String source, Channel channel) {
  /** Draws the amplitude on each slice, and its ratio to the amplitude over the layers alone. */
  Figure amplitudes(List<Slice> slices, VolumeField total, VolumeField plain) {
    Component component = channel.component();
    IntToDoubleFunction amplitude = p -> total.at(p, component).abs();
    Axis field =
        decades(Axis.log("|" + component + "| in " + component.unit()), slices, amplitude, 8);
    Axis change = Axis.ratio("Ratio to the layers alone").within(new Interval(0.25, 4));
    var panels = new ArrayList<Panel>();
    for (Slice slice : slices) {
      Panel frame = frame(slice, slice.normal() == 2 ? "Map" : "Section", List.of());
      panels.add(frame.over(slice.raster(amplitude, field)));
      panels.add(
          frame.over(
              slice.raster(
                  p -> amplitude.applyAsDouble(p) / plain.at(p, component).abs(), change)));
    }
    return new Figure(
        "slices",
        source + ": " + channel,
        "The field, and what the bodies do to it. Black lines are interfaces and the outlines of bodies.",
        2,
        panels,
        Figure.Role.ANOMALY);
  }

  /**
   * Draws the Poynting vector in the rock, with its direction as arrows and its size as colour.
   *
   * @param flow which arrows to draw: down, up or all
   */
  Figure poynting(
      List<Slice> slices, Map<String, VolumeField> fields, String flow, boolean scattered) {
    PointGrid grid = slices.get(0).grid();
    Layer rock = earth.layers().get(earth.firstRock());
    BiFunction<VolumeField, Integer, Double> size =
        (field, p) -> {
          Vec3 at = grid.point(p);
          return at.z() > rock.topAt(at.x(), at.y()) ? field.poynting(p).norm() : Double.NaN;
        };
    Axis colours =
        decades(
            Axis.log("|P| in W/m² for 1 A·m"),
            slices,
            p -> fields.values().stream().mapToDouble(f -> size.apply(f, p)).max().orElse(0),
            10);
    var panels = new ArrayList<Panel>();
    for (Slice slice : slices) {
      fields.forEach(
          (name, field) -> {
            IntPredicate shown =
                p ->
                    size.apply(field, p) > 0
                        && (flow.equals("all") || field.poynting(p).z() > 0 == flow.equals("down"));
            Series arrows = slice.arrows(p -> field.poynting(p).times(shown.test(p) ? 1 : 0), -2);
            panels.add(
                frame(slice, name, List.of(arrows))
                    .over(slice.raster(p -> size.apply(field, p), colours))
                    .toScale());
          });
    }
    return new Figure(
        "poynting",
        "Poynting vectors at " + Numbers.brief(channel.frequency()) + " Hz",
        "The flow of energy of the %s field below the seabed. Arrows have one length, and show %s flux; colour is its size. %s."
            .formatted(
                scattered ? "scattered" : "total",
                flow.equals("all") ? "all" : flow + "going",
                source),
        fields.size(),
        panels,
        Figure.Role.ANOMALY);
  }

  private Panel frame(Slice slice, String name, List<Series> more) {
    var series = new ArrayList<>(more);
    series.addAll(slice.outlines(earth));
    series.add(slice.dots("Shots", shots));
    Panel panel = slice.panel(name + " at " + slice.place(), series);
    return slice.normal() == 2 ? panel.toScale() : panel;
  }

  /** Limits a logarithmic scale to so many decades below the largest value on the slices. */
  private static Axis decades(Axis axis, List<Slice> slices, IntToDoubleFunction value, int count) {
    double most =
        slices.stream()
            .flatMapToInt(s -> Arrays.stream(s.points()))
            .mapToDouble(value)
            .filter(v -> v > 0)
            .max()
            .orElse(1);
    return axis.within(new Interval(most * Math.pow(10, -count), most));
  }
}
