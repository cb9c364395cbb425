package org.ohmbeam.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/** Ways to compare any number of figures of one kind, panel by panel and on one scale. */
public enum Pairing {
  OVERLAID("Overlaid"),
  SIDE_BY_SIDE("Side by side"),
  /** Each of the others less the first. On a logarithmic axis or scale that is a ratio. */
  DIFFERENCE("Difference");

  /** A figure, and the name of what it shows. */
  public record Entry(String name, Figure figure) {}

  /** One panel of an entry, with the colour in which its main curves are drawn. */
  private record Part(String name, Panel panel, int lead, int colour) {
    /**
     * The main curves and the thresholds, in the part's own colour. The first stands for it in the
     * legend.
     */
    List<Series> curves() {
      var curves = new ArrayList<Series>();
      panel.series().stream()
          .filter(s -> s.colour() == lead || s.colour() == -1)
          .sorted(Comparator.comparing(s -> s.colour() != lead || s.label().isEmpty()))
          .forEach(
              s ->
                  curves.add(
                      new Series(curves.isEmpty() ? name : "", s.style(), colour, s.x(), s.y())));
      return curves;
    }

    Optional<Series> main() {
      return curves().stream()
          .findFirst()
          .filter(s -> panel.series().stream().anyMatch(own -> own.colour() == lead));
    }
  }

  public final String label;

  Pairing(String label) {
    this.label = label;
  }

  /**
   * Combines the figures into one, which has the id and the role of the first. Rasters stand side
   * by side if they are to be overlaid, or if their cells differ so that they cannot be subtracted.
   */
  public Figure of(List<Entry> entries) {
    Figure first = entries.get(0).figure;
    if (entries.size() == 1) {
      return first;
    }
    var apart = new ArrayList<Panel>();
    var joined = new ArrayList<Panel>();
    int count =
        entries.stream().mapToInt(entry -> entry.figure.panels().size()).min().orElseThrow();
    for (int p = 0; p < count; p++) {
      var parts = new ArrayList<Part>();
      for (Entry entry : entries) {
        parts.add(
            new Part(
                entry.name,
                entry.figure.panels().get(p),
                lead(entry.figure),
                Palette.compared(parts.size())));
      }
      boolean curves = parts.stream().allMatch(part -> part.panel.raster().isEmpty());
      if (curves && this != SIDE_BY_SIDE) {
        joined.add(this == OVERLAID ? overlaid(parts) : difference(parts));
      } else {
        apart.addAll(
            onOneScale(
                this == DIFFERENCE
                        && parts.stream()
                            .allMatch(part -> hasSameCells(part.panel, parts.get(0).panel))
                    ? parts.stream().skip(1).map(part -> difference(part, parts.get(0))).toList()
                    : parts.stream()
                        .map(part -> part.panel.titled(part.name + ": " + part.panel.title()))
                        .toList()));
      }
    }
    int columns =
        apart.isEmpty() || first.columns() == 1
            ? first.columns()
            : Math.max(entries.size(), Math.min(4, apart.size()) / entries.size() * entries.size());
    apart.addAll(joined);
    return new Figure(
        first.id(),
        first.title(),
        entries.stream().map(Entry::name).collect(Collectors.joining(", "))
            + ". "
            + first.caption(),
        columns,
        apart,
        first.role());
  }

  /**
   * A figure builds up to its subject, as from the single shot to the steered sum, so that is its
   * last coloured curve.
   */
  private static int lead(Figure figure) {
    return figure.panels().stream()
        .flatMap(panel -> panel.series().stream())
        .filter(s -> !s.label().isEmpty() && s.colour() != Palette.GREY)
        .mapToInt(Series::colour)
        .filter(colour -> colour >= 0)
        .max()
        .orElse(0);
  }

  private static Panel overlaid(List<Part> parts) {
    Panel first = parts.get(0).panel;
    Panel all =
        new Panel(
            first.title(),
            first.x(),
            first.y(),
            parts.stream().flatMap(part -> part.curves().stream()).toList(),
            first.bands(),
            Optional.empty(),
            first.trueScale());
    List<Panel> panels = parts.stream().map(Part::panel).toList();
    return all.withAxes(
        widest(first.x(), panels.stream().map(Panel::x)),
        widest(first.y(), panels.stream().map(Panel::y)));
  }

  /** Limits that one figure has set for itself must not cut off the others. */
  private static Axis widest(Axis own, Stream<Axis> all) {
    return own.range().isEmpty()
        ? own
        : own.within(
            all.flatMap(axis -> axis.range().stream()).reduce(Interval::union).orElseThrow());
  }

  private static Panel difference(List<Part> parts) {
    Panel first = parts.get(0).panel;
    List<Series> series =
        parts.get(0).main().stream()
            .flatMap(
                base ->
                    parts.stream()
                        .skip(1)
                        .flatMap(part -> part.main().stream())
                        .map(own -> difference(own, base, first.y())))
            .toList();
    return Panel.of(first.title(), first.x(), changed(first.y(), parts.get(0).name), series)
        .shaded(first.bands());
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

  private static boolean hasSameCells(Panel one, Panel other) {
    Function<Panel, Optional<List<Object>>> cells =
        panel -> panel.raster().map(r -> List.of(r.x(), r.y(), r.nx(), r.ny()));
    return cells.apply(one).isPresent() && cells.apply(one).equals(cells.apply(other));
  }

  private static Panel difference(Part part, Part base) {
    Raster a = part.panel.raster().orElseThrow();
    Raster b = base.panel.raster().orElseThrow();
    var muted = (BitSet) a.muted().clone();
    muted.and(b.muted());
    double[] values =
        IntStream.range(0, a.values().length)
            .mapToDouble(c -> less(a.colours(), a.values()[c], b.values()[c]))
            .toArray();
    return part.panel
        .titled(part.name + ": " + part.panel.title())
        .over(new Raster(a.x(), a.y(), a.nx(), values, muted, changed(a.colours(), base.name)));
  }

  private static double less(Axis axis, double a, double b) {
    return axis.isLogarithmic() ? a / b : a - b;
  }

  private static Axis changed(Axis axis, String base) {
    return axis.isLogarithmic()
        ? Axis.ratio("Ratio to " + base)
        : Axis.signed(axis.label() + ", less " + base);
  }

  /** Sets the colour scale of each panel, or else its y axis, to hold the values of all. */
  private static List<Panel> onOneScale(List<Panel> panels) {
    Interval colours =
        panels.stream()
            .flatMap(p -> p.raster().stream())
            .map(r -> r.colours().range().orElse(extent(r.colours(), Arrays.stream(r.values()))))
            .reduce(Interval::union)
            .orElse(new Interval(0, 0));
    Interval heights =
        extent(
            panels.get(0).y(),
            panels.stream()
                .flatMap(p -> p.series().stream())
                .flatMapToDouble(s -> Arrays.stream(s.y())));
    return panels.stream()
        .map(
            panel -> {
              if (panel.raster().isEmpty()) {
                return heights.length() > 0
                    ? panel.withAxes(panel.x(), panel.y().within(heights))
                    : panel;
              }
              Raster r = panel.raster().get();
              return colours.length() > 0
                  ? panel.over(
                      new Raster(
                          r.x(), r.y(), r.nx(), r.values(), r.muted(), r.colours().within(colours)))
                  : panel;
            })
        .toList();
  }

  private static Interval extent(Axis axis, DoubleStream values) {
    return Interval.of(values.filter(value -> value > 0 || !axis.isLogarithmic()));
  }
}
