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
   * Combines two figures into one, which has the id and the role of the first. Rasters stand side
   * by side if they are to be overlaid, or if their cells differ so that they cannot be subtracted.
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
        upper,
        a.role());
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
        new Panel(
            a.title(),
            a.x(),
            a.y(),
            Stream.concat(a.series().stream(), others.stream()).toList(),
            a.bands(),
            Optional.empty(),
            a.trueScale()));
  }

  /** On a logarithmic axis or scale the difference is a ratio. */
  private static Optional<Panel> difference(Panel a, Panel b, String aName, String bName) {
    if (a.raster().isPresent() && b.raster().isPresent()) {
      return difference(a.raster().get(), b.raster().get(), aName, bName).map(a::over);
    }
    if (a.raster().isPresent() || b.raster().isPresent()) {
      return Optional.empty();
    }
    var series = new ArrayList<Series>();
    for (Series own : a.series()) {
      b.series().stream()
          .filter(s -> !s.label().isEmpty() && s.colour() >= 0 && s.label().equals(own.label()))
          .findFirst()
          .ifPresent(other -> series.add(difference(own, other, a.y())));
    }
    return Optional.of(
        Panel.of(a.title(), a.x(), changed(a.y(), aName, bName), series).shaded(a.bands()));
  }

  /** Subtracts cell by cell. The result is empty if the two rasters have different cells. */
  private static Optional<Raster> difference(Raster a, Raster b, String aName, String bName) {
    if (!b.x().equals(a.x()) || !b.y().equals(a.y()) || b.nx() != a.nx() || b.ny() != a.ny()) {
      return Optional.empty();
    }
    var muted = (BitSet) a.muted().clone();
    muted.and(b.muted());
    double[] values =
        IntStream.range(0, a.values().length)
            .mapToDouble(c -> less(a.colours(), a.values()[c], b.values()[c]))
            .toArray();
    return Optional.of(
        new Raster(a.x(), a.y(), a.nx(), values, muted, changed(a.colours(), aName, bName)));
  }

  /** Subtracts the values at equal x. Where the second curve has no point, the result has a gap. */
  private static Series difference(Series a, Series b, Axis axis) {
    Map<Double, Double> theirs = new HashMap<>();
    IntStream.range(0, b.x().length).forEach(i -> theirs.put(b.x()[i], b.y()[i]));
    double[] y =
        IntStream.range(0, a.x().length)
            .mapToDouble(i -> less(axis, a.y()[i], theirs.getOrDefault(a.x()[i], Double.NaN)))
            .toArray();
    return new Series(a.label(), a.style(), a.colour(), a.x(), y);
  }

  private static double less(Axis axis, double a, double b) {
    return axis.isLogarithmic() ? a / b : a - b;
  }

  private static Axis changed(Axis axis, String a, String b) {
    return axis.isLogarithmic()
        ? Axis.ratio(a + " / " + b)
        : Axis.signed(axis.label() + ": " + a + " − " + b);
  }

  /**
   * Returns the first panel with its colour scale, or else its y axis, set to hold the values of
   * both.
   */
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
