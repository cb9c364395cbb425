package org.ohmbeam.solver.grid.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;

/**
 * The characteristic lengths of a problem at one frequency, in metres: offsets, skin depths and the
 * distances from stations to bodies. The design of the grid follows from them.
 */
public final class Scales {
  final Earth earth;
  final double frequency;
  final List<Antenna> sources;
  final List<Antenna> receivers;

  /**
   * The distance from each source to the nearest receiver that records it, and from each receiver
   * to its nearest source.
   */
  final Map<Source, Double> nearest = new LinkedHashMap<>();

  final double longestOffset;

  /** The skin depth of the rock below the stations. */
  final double rock;

  /**
   * The basic horizontal cell width: half the rock's skin depth, but at most an eighth of the
   * longest path of the field.
   */
  final double cell;

  public Scales(Earth earth, Survey survey, int[] rows) {
    this.earth = earth;
    frequency = survey.frequency(rows[0]);
    double[] fromSource = new double[survey.sources().size()];
    double[] fromReceiver = new double[survey.receivers().size()];
    Arrays.fill(fromSource, Double.POSITIVE_INFINITY);
    Arrays.fill(fromReceiver, Double.POSITIVE_INFINITY);
    double longest = 0;
    for (int row : rows) {
      double offset = survey.source(row).distanceTo(survey.receiver(row).position());
      fromSource[survey.sourceIndex(row)] = Math.min(fromSource[survey.sourceIndex(row)], offset);
      fromReceiver[survey.receiverIndex(row)] =
          Math.min(fromReceiver[survey.receiverIndex(row)], offset);
      longest = Math.max(longest, offset + survey.source(row).length());
    }
    longestOffset = longest;
    sources = used(fromSource, s -> Antenna.of(survey.sources().get(s)));
    receivers = used(fromReceiver, r -> Antenna.of(survey.receivers().get(r), Component.Ex));
    Vec3 ground = receivers.get(0).wire().centre();
    rock =
        Math.min(
            skinDepth(earth.layers().get(earth.firstRock()).resistivity()),
            2
                * skinDepth(
                    earth.resistivityAt(
                        new Vec3(
                            ground.x(),
                            ground.y(),
                            Math.max(ground.z(), earth.groundAt(ground.x(), ground.y())) + 1))));
    // A scattered field has travelled to the body and back, however short the offset is.
    double detour = 2 * stations().mapToDouble(this::clearance).min().orElseThrow();
    cell = Math.min(rock / 2, Math.max(longest, Double.isFinite(detour) ? detour : 0) / 8);
  }

  double skinDepth(Resistivity rho) {
    return Physics.skinDepth(Medium.capped(rho.horizontal()), frequency);
  }

  Stream<Antenna> stations() {
    return Stream.concat(sources.stream(), receivers.stream());
  }

  /**
   * The reason, if any, why the field cannot be split into a layered and a secondary part. The
   * layered field is singular at its source, so the source must not touch a body, and is too peaked
   * for the cells of a cube or a seabed just below it. It also jumps at the level top that stands
   * in for a surface with relief, so no station may be near those depths.
   */
  public Optional<String> needOfTotalField() {
    boolean simple = earth.bodies().stream().noneMatch(b -> b.shape() instanceof Cube);
    return stations()
        .filter(s -> clearance(earth.withoutBodies(), s) <= cell / 2)
        .map(s -> s.label() + " lies too near to the depths of a surface")
        .findFirst()
        .or(
            () ->
                sources.stream()
                    .filter(s -> clearance(s) <= (simple ? 0 : cell / 2))
                    .map(
                        s ->
                            s.label()
                                + (simple ? " lies in or on a body" : " lies too near to a body"))
                    .findFirst());
  }

  /**
   * The distance from an antenna to the nearest place where the earth differs from its level
   * layers.
   */
  double clearance(Antenna antenna) {
    return clearance(earth, antenna);
  }

  private static double clearance(Earth earth, Antenna antenna) {
    Source wire = antenna.wire();
    return IntStream.rangeClosed(0, wire.length() == 0 ? 0 : 16)
        .mapToObj(p -> wire.pointAt((p / 16.0 - 0.5) * wire.length()))
        .flatMapToDouble(
            point ->
                DoubleStream.concat(
                    earth.bodies().stream().mapToDouble(body -> distance(body.shape(), point)),
                    earth.layers().stream()
                        .filter(l -> l.relief().isPresent())
                        .mapToDouble(l -> l.tops().distanceTo(point.z()))))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  static Interval extent(Shape shape, int axis) {
    return axis == 2
        ? shape.depths()
        : shape instanceof Box box && box.azimuth() == 0
            ? axis == 0 ? box.x() : box.y()
            : Interval.of(shape.outline().stream().mapToDouble(corner -> corner.get(axis)));
  }

  private static double distance(Shape shape, Vec3 point) {
    return shape.isBounded()
        ? shape.distanceTo(point)
        : new Vec3(
                extent(shape, 0).distanceTo(point.x()),
                extent(shape, 1).distanceTo(point.y()),
                shape.depths().distanceTo(point.z()))
            .norm();
  }

  private List<Antenna> used(double[] distances, IntFunction<Antenna> station) {
    var used = new ArrayList<Antenna>();
    for (int s = 0; s < distances.length; s++) {
      if (Double.isFinite(distances[s])) {
        used.add(station.apply(s));
        nearest.merge(used.get(used.size() - 1).wire(), distances[s], Math::min);
      }
    }
    return used;
  }
}
