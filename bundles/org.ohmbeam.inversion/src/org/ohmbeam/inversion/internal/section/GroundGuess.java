package org.ohmbeam.inversion.internal.section;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Draws the ground of a level start through the stations, if they show that it is not level. Some
 * stand on it: at sea the receivers, and on land the sources and the receivers that measure E. The
 * others, a deep tow or an aircraft, follow it at a steady height, and fill in the gaps.
 */
record GroundGuess(Earth start, Survey survey, Transect plane) {
  /** The stations that follow the ground are averaged over this share of the line. */
  private static final double BIN = 0.02;

  /** The start with that ground, or the start itself if the stations do not call for another. */
  Earth earth(Progress progress) {
    Map<Boolean, List<Vec3>> receivers =
        IntStream.range(0, survey.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    row -> start.isMarine() || !survey.component(row).isMagnetic(),
                    Collectors.mapping(
                        row -> survey.receiver(row).position(), Collectors.toList())));
    var standing = new LinkedHashSet<>(receivers.getOrDefault(true, List.of()));
    var following = new LinkedHashSet<>(receivers.getOrDefault(false, List.of()));
    survey
        .sources()
        .forEach(source -> (start.isMarine() ? following : standing).add(source.centre()));
    following.removeAll(standing);
    var ground = new TreeMap<Double, Double>();
    standing.forEach(at -> ground.merge(Math.rint(plane.along(at)), at.z(), Math::min));
    double relief = Interval.of(ground.values().stream().mapToDouble(z -> z)).length();
    // Receivers in the upper half of the sea are towed.
    if (relief < 1
        || start.isMarine() && Collections.max(ground.values()) < start.groundAt(0, 0) / 2) {
      return start;
    }
    ground.putAll(fillers(ground, following, relief));
    progress.warn(
        "The start is level and the stations are not, so the ground was drawn through them. A measured profile is better.");
    return new DepthProfile.Placed(plane, profile(ground)).asGroundOf(start);
  }

  /** Points of the ground below the stations that follow it, where none stands on it. */
  private Map<Double, Double> fillers(
      TreeMap<Double, Double> ground, Set<Vec3> following, double relief) {
    double bin =
        BIN * Interval.of(Transect.stations(survey).stream().mapToDouble(plane::along)).length();
    var track = new TreeMap<Double, Double>();
    following.stream()
        .collect(Collectors.groupingBy(at -> Math.round(plane.along(at) / bin)))
        .values()
        .forEach(
            own ->
                track.put(
                    own.stream().mapToDouble(plane::along).average().orElseThrow(),
                    own.stream().mapToDouble(Vec3::z).average().orElseThrow()));
    if (track.size() < 2) {
      return Map.of();
    }
    DepthProfile flown = profile(track);
    double[] heights =
        ground.entrySet().stream()
            .mapToDouble(point -> point.getValue() - flown.depthAt(point.getKey()))
            .toArray();
    double height = RealVectors.median(Arrays.stream(heights));
    // A source that is towed near the surface says nothing of the seabed.
    boolean steady = !start.isMarine() || Interval.of(Arrays.stream(heights)).length() < relief / 2;
    track
        .keySet()
        .removeIf(y -> !steady || height < 0 || !ground.subMap(y - bin, y + bin).isEmpty());
    track.replaceAll((y, z) -> z + height);
    return track;
  }

  private static DepthProfile profile(TreeMap<Double, Double> depths) {
    return new DepthProfile(
        depths.keySet().stream().mapToDouble(y -> y).toArray(),
        depths.values().stream().mapToDouble(z -> z).toArray());
  }
}
