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
import org.ohmbeam.core.internal.Slices;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws a value for each of some stations: as a map, along a line, or down a well, as they lie. */
final class Spread {
  private final List<Vec3> places;
  private final List<Interval> sides;

  /** The axis along which they lie; -1 for an area. */
  private final int line;

  private final double spacing;

  /** The station at each pixel of the map; -1 where none is near. */
  private final Map<List<Long>, Integer> nearest = new HashMap<>();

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

  /** The values are in the order of the stations. */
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
          Axis.depth("Depth (km)"),
          List.of(Series.of("", style, 0, order, n -> values[n], n -> places.get(n).z() / 1000)));
    }
    if (line >= 0) {
      return Panel.of(
          title,
          Axis.linear(line == 0 ? "x (km)" : "y (km)"),
          scale,
          List.of(
              Series.of("", style, 0, order, n -> places.get(n).get(line) / 1000, n -> values[n])));
    }
    return Panel.of(title, Axis.linear("x (km)"), Axis.linear("y (km)"), marks)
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
