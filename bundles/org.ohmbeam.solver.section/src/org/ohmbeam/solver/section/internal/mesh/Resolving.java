package org.ohmbeam.solver.section.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.provisional.Transect;

/**
 * Says which polynomial order an element needs, from the distance over which the fields change in
 * it. By reciprocity, the error of a datum is the product of two errors: that of the source's
 * field, and that of the field which the receiver would send out. Where both are smooth, a low
 * order will do. Near a station its own field is singular, so the other's must be all the more
 * exact. The singularity itself need not be resolved.
 */
public final class Resolving {
  /**
   * A point of a source or a receiver.
   *
   * @param offset the distance in the plane to the nearest station that it is paired with, in
   *     metres
   */
  public record Station(double y, double z, double offset) {}

  /** An element that would need a higher order is divided. */
  static final int HIGHEST = 6;

  /** The radians of a smooth wave that orders 1, 2 and so on carry with an error of 0.05 % each. */
  private static final double[] SMOOTH = {0.1, 0.75, 1.9, 3.3, 4.8, 6.3};

  /** The radians over which those orders give a wave's slope to 0.1 %, as a station needs it. */
  private static final double[] EXACT = {0.002, 0.11, 0.49, 1.13, 1.97, 2.95};

  /**
   * A dipole's field at a distance d is as hard to follow exactly as a wavenumber of this over d.
   */
  private static final double DIPOLE = 5;

  /**
   * At least so many elements lie between a source and a receiver. Over fewer, the unresolved
   * singularity of one would reach the other.
   */
  private static final double BETWEEN = 5;

  /** The same, where a smooth fit is enough. */
  private static final double SPREADING = 2.2;

  /** Beyond this many radians from the stations, a wave has faded too much to need following. */
  private static final double FADED = 5;

  /** Stations of about one depth and offset, in order along the section. */
  private record Group(double[] y, Interval depths, double offset, double wavenumber) {}

  private final List<Group> groups = new ArrayList<>();
  private final double frequency;
  private final double fineness;
  private final double longest;

  /** The rectangle around the stations. */
  final Interval along;

  final Interval depths;

  /**
   * The wavenumber √(ωμσ) of the rock below the stations, which carries the field along the line.
   */
  private final double rock;

  /**
   * Sets up the rules for one frequency.
   *
   * @param longest the longest offset, in metres
   * @param fineness 1 for the ordinary mesh; a larger number makes every element that much finer
   */
  public Resolving(
      Earth earth,
      Transect plane,
      List<Station> stations,
      double longest,
      double frequency,
      double fineness) {
    this.frequency = frequency;
    this.fineness = fineness;
    this.longest = longest;
    along = Interval.of(stations.stream().mapToDouble(Station::y));
    depths = Interval.of(stations.stream().mapToDouble(Station::z));
    rock =
        IntStream.rangeClosed(0, 8)
            .mapToDouble(n -> rockBelow(earth, plane, along.min() + along.length() * n / 8))
            .max()
            .orElseThrow();
    Map<List<Long>, List<Station>> alike = new LinkedHashMap<>();
    for (Station station : stations) {
      long size = (long) Math.floor(Math.log(station.offset) / Math.log(1.25));
      double step = Math.min(Math.pow(1.25, size), 1 / rock) / 8;
      alike
          .computeIfAbsent(List.of(size, Math.round(station.z / step)), key -> new ArrayList<>())
          .add(station);
    }
    for (List<Station> own : alike.values()) {
      groups.add(
          new Group(
              own.stream().mapToDouble(Station::y).sorted().toArray(),
              Interval.of(own.stream().mapToDouble(Station::z)),
              own.stream().mapToDouble(Station::offset).min().orElseThrow(),
              own.stream()
                  .mapToDouble(s -> wavenumber(earth.resistivityAt(plane.point(s.y, s.z))))
                  .max()
                  .orElseThrow()));
    }
  }

  /** The wavenumber of the mean conductivity of the rock, down to where the field has faded. */
  private double rockBelow(Earth earth, Transect plane, double y) {
    Vec3 at = plane.point(y, 0);
    double ground = earth.groundAt(at.x(), at.y());
    double squares = 0;
    double depth = 0;
    for (double step = longest / 2000; depth < longest / 3 && squares * depth < 2; step *= 1.1) {
      squares +=
          step
              * Math.pow(
                  wavenumber(earth.resistivityAt(plane.point(y, ground + depth + step / 2))), 2);
      depth += step;
    }
    return Math.sqrt(squares / depth);
  }

  /** √(ωμσ) in radians per metre, for the larger of the two conductivities. */
  double wavenumber(Resistivity rho) {
    return Math.sqrt(2) / Physics.skinDepth(Math.min(rho.horizontal(), rho.vertical()), frequency);
  }

  /** The wavenumber of the rock below the stations, in radians per metre. */
  public double rock() {
    return rock;
  }

  /** How far the mesh reaches beyond the stations, in metres. */
  double padding() {
    return 30 * longest;
  }

  /** The order along y that a rectangle needs. It exceeds {@link #HIGHEST} if none will do. */
  int across(Interval y, Interval z) {
    double gap = Math.hypot(gap(y, along), gap(z, depths));
    int order = order(SMOOTH, y.length() * far(gap) * Math.min(rock, SPREADING / gap));
    for (Group group : groups) {
      // Along the line, a wave through the sea matters only at offsets where it has not died out.
      double wavenumber =
          Math.max(
              Math.min(rock, FADED / group.offset * 3),
              Math.min(group.wavenumber, 8 / group.offset));
      order = Math.max(order, near(group, y.length(), gap(group, y, z), wavenumber));
    }
    return order;
  }

  /** The order along z that a rectangle needs, whose own medium has this wavenumber. */
  int down(Interval y, Interval z, double medium) {
    double gap = Math.hypot(gap(y, along), gap(z, depths));
    double wavenumber = Math.max(Math.min(medium, FADED / gap), Math.min(rock, SPREADING / gap));
    int order = order(SMOOTH, z.length() * far(gap) * wavenumber);
    for (Group group : groups) {
      order =
          Math.max(
              order,
              near(
                  group,
                  z.length(),
                  gap(group, y, z),
                  Math.min(wavenumber, Math.max(rock, medium))));
    }
    return order;
  }

  /** Either the station's own field must be smooth in the element, or its partner's exact. */
  private int near(Group group, double size, double gap, double wavenumber) {
    if (size * fineness > group.offset / BETWEEN + 1.5 * Math.max(0, gap - group.offset / 2)) {
      return HIGHEST + 1;
    }
    int smooth = order(SMOOTH, size * far(gap) * SPREADING / gap);
    int exact = order(EXACT, size * Math.max(DIPOLE / group.offset, wavenumber));
    return gap < size / 2 ? exact : Math.min(smooth, exact);
  }

  /** Beyond the longest offset, the fields count for less and less. */
  private double far(double gap) {
    return Math.min(1, Math.sqrt(longest / 2 / gap));
  }

  private int order(double[] carried, double radians) {
    int order = 1;
    while (order <= HIGHEST && radians * fineness > carried[order - 1]) {
      order++;
    }
    return order;
  }

  /** How far the mesh may stray from a boundary at a point, in metres. */
  double tolerance(double y, double z) {
    return scale(y, z) / 400 / (fineness * fineness * fineness);
  }

  /** The size of the details that the fields can sense at a point, in metres. */
  double scale(double y, double z) {
    double scale = Double.POSITIVE_INFINITY;
    for (Group group : groups) {
      double own = Math.min(group.offset, Math.sqrt(2) / Math.max(rock, group.wavenumber));
      scale = Math.min(scale, own + gap(group, new Interval(y, y), new Interval(z, z)));
    }
    return scale;
  }

  double fineness() {
    return fineness;
  }

  private static double gap(Group group, Interval y, Interval z) {
    int found = Arrays.binarySearch(group.y, y.centre());
    int next = Math.min(group.y.length - 1, found < 0 ? -found - 1 : found);
    double across =
        Math.min(y.distanceTo(group.y[next]), y.distanceTo(group.y[Math.max(0, next - 1)]));
    double down = gap(z, group.depths);
    return Math.sqrt(across * across + down * down);
  }

  private static double gap(Interval one, Interval other) {
    return Math.max(0, Math.max(one.min() - other.max(), other.min() - one.max()));
  }
}
