package org.ohmbeam.monitoring.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.figure.Slices;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/**
 * Draws one value for each station, in the form that suits their layout: a map for an area, a curve
 * for a line, or a curve by depth for a well.
 */
final class Spread {
  private final List<Vec3> places;
  private final List<Interval> sides;

  /**
   * The axis along which the stations lie: 0, 1 or 2 for x, y or z, or -1 if they cover an area.
   */
  private final int line;

  /**
   * How far from a station the map shows its value, in metres: 1.2 times the stations' mean
   * spacing.
   */
  private final double spacing;

  /** The station at each pixel of the map; -1 where none is near. */
  private final Map<List<Long>, Integer> nearest = new HashMap<>();

  /** The stations in each square of that size, so that the nearest one is found quickly. */
  private final Map<List<Long>, List<Integer>> bins = new HashMap<>();

  Spread(List<Vec3> places) {
    this.places = places;
    List<Interval> own =
        IntStream.range(0, 3)
            .mapToObj(a -> Interval.of(places.stream().mapToDouble(p -> p.get(a))))
            .toList();
    sides = own;
    int longest =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(a -> own.get(a).length()))
            .orElseThrow();
    Vec3 first = places.get(0);
    Vec3 reach =
        places.stream()
            .map(p -> p.minus(first))
            .max(Comparator.comparingDouble(Vec3::norm))
            .orElseThrow();
    boolean area =
        places.size() > 8
            && places.stream()
                .anyMatch(p -> Math.abs(p.minus(first).cross(reach).z()) > 0.05 * reach.dot(reach));
    line = area ? -1 : longest;
    spacing =
        Math.max(1e-3, 1.2 * Math.sqrt(own.get(0).length() * own.get(1).length() / places.size()));
    IntStream.range(0, places.size())
        .forEach(
            n ->
                bins.computeIfAbsent(
                        bin(places.get(n).x(), places.get(n).y()), key -> new ArrayList<>())
                    .add(n));
  }

  /** Draws values that are in the order of the stations. The marks appear only on a map. */
  Panel panel(String title, Axis scale, double[] values, List<Series> marks) {
    List<Integer> order =
        IntStream.range(0, places.size())
            .boxed()
            .sorted(Comparator.comparingDouble(n -> places.get(n).get(Math.max(0, line))))
            .toList();
    Series.Style style = places.size() < 4 ? Series.Style.DOTS : Series.Style.LINE;
    if (line == 2) {
      return Panel.of(
          title,
          scale,
          Axis.of(Axis.Quantity.DEPTH),
          List.of(Series.of("", style, 0, order, n -> values[n], n -> places.get(n).z() / 1000)));
    }
    if (line >= 0) {
      return Panel.of(
          title,
          Axis.of(line == 0 ? Axis.Quantity.X : Axis.Quantity.Y),
          scale,
          List.of(
              Series.of("", style, 0, order, n -> places.get(n).get(line) / 1000, n -> values[n])));
    }
    return Panel.of(title, Axis.mapX(), Axis.mapY(), marks)
        .over(
            Slices.raster(
                sides.get(0).widened(spacing / 2.4),
                sides.get(1).widened(spacing / 2.4),
                (x, y) -> {
                  int station =
                      nearest.computeIfAbsent(
                          List.of(Double.doubleToLongBits(x), Double.doubleToLongBits(y)),
                          key -> nearest(x, y));
                  return station < 0 ? Double.NaN : values[station];
                },
                scale))
        .toScale();
  }

  private int nearest(double x, double y) {
    var at = new Vec3(x, y, 0);
    ToDoubleFunction<Integer> distance = n -> places.get(n).horizontal().minus(at).norm();
    return IntStream.range(0, 9)
        .boxed()
        .flatMap(
            n ->
                bins
                    .getOrDefault(
                        bin(x + (n % 3 - 1) * spacing, y + (n / 3 - 1) * spacing), List.of())
                    .stream())
        .min(Comparator.comparingDouble(distance))
        .filter(n -> distance.applyAsDouble(n) < spacing)
        .orElse(-1);
  }

  private List<Long> bin(double x, double y) {
    return List.of((long) Math.floor(x / spacing), (long) Math.floor(y / spacing));
  }
}
