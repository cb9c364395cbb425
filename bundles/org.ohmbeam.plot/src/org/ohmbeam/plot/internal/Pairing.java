package org.ohmbeam.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/** Ways to compare two figures of one kind, panel by panel. */
public enum Pairing {
  OVERLAID("Overlaid"),
  SIDE_BY_SIDE("Side by side"),
  DIFFERENCE("Difference");

  public final String label;

  Pairing(String label) {
    this.label = label;
  }

  /**
   * Rasters cannot be overlaid, and stand side by side instead; so do two that differ in their
   * cells.
   */
  public Figure of(Figure a, String aName, Figure b, String bName) {
    var upper = new ArrayList<Panel>();
    var lower = new ArrayList<Panel>();
    for (int p = 0; p < Math.min(a.panels().size(), b.panels().size()); p++) {
      Panel first = a.panels().get(p);
      Panel second = b.panels().get(p);
      Optional<Panel> one =
          this == OVERLAID
              ? overlaid(first, second, bName)
              : this == DIFFERENCE ? difference(first, second, aName, bName) : Optional.empty();
      if (one.isPresent()) {
        upper.add(one.get());
      } else {
        lower.add(shared(first, second).titled(aName + ": " + first.title()));
        lower.add(shared(second, first).titled(bName + ": " + second.title()));
      }
    }
    int columns = lower.isEmpty() ? a.columns() : 4;
    upper.addAll(0, lower);
    return new Figure(
        a.id(),
        a.title(),
        aName + (this == DIFFERENCE ? " less " : " and ") + bName + ". " + a.caption(),
        columns,
        upper);
  }

  private static Optional<Panel> overlaid(Panel a, Panel b, String name) {
    if (a.raster().isPresent() || b.raster().isPresent()) {
      return Optional.empty();
    }
    // What the two have in common is drawn once.
    List<Series> others =
        b.series().stream()
            .filter(
                s ->
                    !s.label().isEmpty()
                        && s.colour() >= 0
                        && a.series().stream().noneMatch(own -> Arrays.equals(own.y(), s.y())))
            .map(s -> new Series(name + ": " + s.label(), s.style(), s.colour() + 3, s.x(), s.y()))
            .toList();
    return Optional.of(
        Panel.of(
                a.title(),
                a.x(),
                a.y(),
                Stream.concat(a.series().stream(), others.stream()).toList())
            .shaded(a.bands()));
  }

  /** On a logarithmic axis or scale the difference is a ratio. */
  private static Optional<Panel> difference(Panel a, Panel b, String aName, String bName) {
    if (a.raster().isPresent() || b.raster().isPresent()) {
      return a.raster()
          .flatMap(
              r ->
                  b.raster()
                      .filter(
                          o ->
                              o.x().equals(r.x())
                                  && o.y().equals(r.y())
                                  && o.nx() == r.nx()
                                  && o.ny() == r.ny())
                      .map(
                          o -> {
                            var muted = (BitSet) r.muted().clone();
                            muted.and(o.muted());
                            double[] values =
                                IntStream.range(0, r.values().length)
                                    .mapToDouble(
                                        c -> less(r.colours(), r.values()[c], o.values()[c]))
                                    .toArray();
                            return a.over(
                                new Raster(
                                    r.x(),
                                    r.y(),
                                    r.nx(),
                                    values,
                                    muted,
                                    changed(r.colours(), aName, bName)));
                          }));
    }
    var series = new ArrayList<Series>();
    for (Series own : a.series()) {
      b.series().stream()
          .filter(s -> !s.label().isEmpty() && s.colour() >= 0 && s.label().equals(own.label()))
          .findFirst()
          .ifPresent(
              other -> {
                Map<Double, Double> theirs = new HashMap<>();
                IntStream.range(0, other.x().length)
                    .forEach(i -> theirs.put(other.x()[i], other.y()[i]));
                double[] y =
                    IntStream.range(0, own.x().length)
                        .mapToDouble(
                            i ->
                                less(
                                    a.y(), own.y()[i], theirs.getOrDefault(own.x()[i], Double.NaN)))
                        .toArray();
                series.add(new Series(own.label(), own.style(), own.colour(), own.x(), y));
              });
    }
    return Optional.of(
        Panel.of(a.title(), a.x(), changed(a.y(), aName, bName), series).shaded(a.bands()));
  }

  private static double less(Axis axis, double a, double b) {
    return axis.isLogarithmic() ? a / b : a - b;
  }

  private static Axis changed(Axis axis, String a, String b) {
    return axis.isLogarithmic()
        ? Axis.ratio(a + " / " + b)
        : Axis.signed(axis.label() + ": " + a + " − " + b);
  }

  /** A panel on the scale that holds both. */
  private static Panel shared(Panel own, Panel other) {
    if (own.raster().isPresent()) {
      Raster r = own.raster().get();
      Interval range =
          Stream.of(own, other)
              .flatMap(p -> p.raster().stream())
              .map(o -> o.colours().range().orElse(extent(o.colours(), Arrays.stream(o.values()))))
              .reduce(Interval::union)
              .orElseThrow();
      return range.length() > 0
          ? own.over(
              new Raster(r.x(), r.y(), r.nx(), r.values(), r.muted(), r.colours().within(range)))
          : own;
    }
    Interval range =
        extent(
            own.y(),
            Stream.of(own, other)
                .flatMap(p -> p.series().stream())
                .flatMapToDouble(s -> Arrays.stream(s.y())));
    return range.length() > 0 ? own.withAxes(own.x(), own.y().within(range)) : own;
  }

  private static Interval extent(Axis axis, DoubleStream values) {
    return Interval.of(values.filter(value -> value > 0 || !axis.isLogarithmic()));
  }
}
