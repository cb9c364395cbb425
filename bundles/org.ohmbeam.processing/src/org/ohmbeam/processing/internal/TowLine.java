package org.ohmbeam.processing.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;

/**
 * A tow line, recognised as shots that point the same way and lie along one track.
 *
 * @param shots indices into the survey's sources, in order along the track
 * @param azimuth the mean azimuth of their currents, in degrees
 */
record TowLine(List<Integer> shots, double azimuth) {
  /**
   * Shots belong to one heading if their directions are within this many degrees, which allows for
   * feathering.
   */
  private static final double SPREAD = 20;

  /**
   * Shots of one heading belong to different lines if a gap of more than this many metres lies
   * between them, measured across the heading.
   */
  private static final double APART = 200;

  static List<TowLine> of(Survey survey) {
    List<Source> sources = survey.sources();
    var headings = new ArrayList<List<Integer>>();
    for (int s = 0; s < sources.size(); s++) {
      Vec3 current = sources.get(s).direction();
      Optional<List<Integer>> like =
          headings.stream()
              .filter(
                  group ->
                      sources.get(group.get(0)).direction().dot(current)
                          > Math.cos(Math.toRadians(SPREAD)))
              .findFirst();
      like.orElseGet(
              () -> {
                headings.add(new ArrayList<>());
                return headings.get(headings.size() - 1);
              })
          .add(s);
    }
    var lines = new ArrayList<TowLine>();
    for (List<Integer> group : headings) {
      Vec3 across = Vec3.direction(meanAzimuth(sources, group) + 90, 0);
      ToDoubleFunction<Integer> aside = s -> sources.get(s).centre().dot(across);
      group.sort(Comparator.comparingDouble(aside));
      int start = 0;
      for (int n = 1; n <= group.size(); n++) {
        if (n == group.size()
            || aside.applyAsDouble(group.get(n)) - aside.applyAsDouble(group.get(n - 1)) > APART) {
          lines.add(ordered(sources, group.subList(start, n)));
          start = n;
        }
      }
    }
    return lines;
  }

  /**
   * Orders the shots along their track, starting at the end that is nearer to the shot listed
   * first.
   */
  private static TowLine ordered(List<Source> sources, List<Integer> shots) {
    UnaryOperator<Vec3> farthest =
        from ->
            shots.stream()
                .map(s -> sources.get(s).centre())
                .max(Comparator.comparingDouble(p -> p.minus(from).norm()))
                .orElseThrow();
    Vec3 end = farthest.apply(sources.get(Collections.min(shots)).centre());
    Vec3 way = end.minus(farthest.apply(end));
    return new TowLine(
        shots.stream()
            .sorted(Comparator.comparingDouble(s -> sources.get(s).centre().dot(way)))
            .toList(),
        meanAzimuth(sources, shots));
  }

  private static double meanAzimuth(List<Source> sources, List<Integer> shots) {
    double first = sources.get(shots.get(0)).azimuth();
    return first
        + shots.stream()
            .mapToDouble(s -> Math.IEEEremainder(sources.get(s).azimuth() - first, 360))
            .average()
            .orElseThrow();
  }
}
