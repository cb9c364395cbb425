package org.ohmbeam.solver.section.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.solver.layered.internal.Gauss;
import org.ohmbeam.solver.section.internal.mesh.SectionMesh;

/** Turns sources and receivers into dipoles in the frame of the section. */
public record Dipoles(Earth earth, Transect plane) {
  /** A dipole with its place along the strike, in metres. */
  record Placed(double x, Dipole dipole) {}

  /** Grounded dipoles are put this far into the ground, in metres. */
  private static final double BURIED = 4 * SectionMesh.ON;

  /** A wire may hang above the ground by this share of its length, or by a metre. */
  private static final double SAG = 0.05;

  private static final int MOST_PIECES = 64;

  /** The step of {@link #aside} is at most the distance along the strike over this. */
  private static final double ASIDE = 16;

  /** Why a source cannot be modelled, if it cannot. */
  public Optional<String> objection(Source source) {
    double height =
        IntStream.rangeClosed(-4, 4)
            .mapToDouble(n -> heightInAir(source.pointAt(source.length() * n / 8)))
            .max()
            .orElseThrow();
    return height <= Math.max(1, SAG * source.length())
        ? Optional.empty()
        : Optional.of(
            "source '%s' at %s is %s m up in the air, where no current can flow (z is positive down)"
                .formatted(source.name(), source.centre(), Numbers.rounded(height, 3)));
  }

  /**
   * How high a point is above the water or the ground. It is negative if the point is not in air.
   */
  private double heightInAir(Vec3 point) {
    return earth.roleOf(0) != Layer.Role.AIR ? -1 : surfaceAt(point) - point.z();
  }

  private double surfaceAt(Vec3 point) {
    return IntStream.range(1, earth.layers().size())
        .filter(n -> earth.roleOf(n) != Layer.Role.AIR)
        .mapToDouble(n -> earth.layers().get(n).topAt(point.x(), point.y()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The rise of the surface's depth per metre along the section. */
  private double slopeAt(Vec3 point) {
    Vec3 step = Vec3.direction(plane.azimuth(), 0).times(0.01);
    return (surfaceAt(point.plus(step)) - surfaceAt(point.minus(step))) / 0.02;
  }

  /**
   * The points of Gauss's rule along a wire. Where the wire is not below the surface, it is laid on
   * the ground and follows its slope.
   *
   * @param scale the distance over which its receivers' fields change along it, in metres
   */
  List<Placed> of(Source source, double scale) {
    int pieces = (int) Math.min(MOST_PIECES, Math.ceil(source.length() / scale));
    Gauss rule = Gauss.of(source.length() == 0 ? 1 : source.length() < scale / 4 ? 2 : 4);
    double[] ends = ends(source, Math.max(1, pieces));
    var dipoles = new ArrayList<Placed>();
    for (int n = 1; n < ends.length; n++) {
      for (int q = 0; q < rule.size(); q++) {
        double share = ends[n] - ends[n - 1];
        Vec3 point = source.pointAt(source.length() * (ends[n - 1] + share * rule.nodes()[q]));
        Vec3 moment = plane.local(source.direction()).times(share * rule.weights()[q]);
        Vec3 at = plane.local(point);
        boolean laid = heightInAir(point) > -BURIED;
        dipoles.add(
            new Placed(
                at.x(),
                new Dipole(
                    at.y(),
                    laid ? surfaceAt(point) + BURIED : at.z(),
                    false,
                    laid && source.length() > 0
                        ? new Vec3(moment.x(), moment.y(), moment.y() * slopeAt(point))
                        : moment)));
      }
    }
    return dipoles;
  }

  /**
   * The ends of a wire's pieces, from −½ to ½. It is cut where the rock changes, since E jumps
   * there.
   */
  private double[] ends(Source source, int pieces) {
    DoubleFunction<Resistivity> medium =
        t ->
            earth.resistivityAt(
                source
                    .pointAt(t * source.length())
                    .plus(new Vec3(0, 0, source.dip() == 0 ? BURIED : 0)));
    DoubleStream.Builder ends = DoubleStream.builder().add(-0.5);
    for (int n = 0; n < pieces; n++) {
      double low = n / (double) pieces - 0.5 + 1e-6;
      double high = (n + 1.0) / pieces - 0.5 - 1e-6;
      Resistivity first = medium.apply(low);
      if (!first.equals(medium.apply(high))) {
        while (high - low > 1e-6) {
          double middle = (low + high) / 2;
          boolean same = first.equals(medium.apply(middle));
          low = same ? middle : low;
          high = same ? high : middle;
        }
        ends.add(low);
      }
      ends.add((n + 1.0) / pieces - 0.5);
    }
    return ends.build().toArray();
  }

  /**
   * Dipoles that stand in for one whose receiver lies almost straight along the strike from it. The
   * list is empty if the receiver does not. There the transform would lose all its digits, although
   * the field is smooth. So the field is interpolated from four places to the sides, by a cubic.
   */
  List<Placed> aside(Placed source, Placed sensor, double fineness) {
    Dipole own = source.dipole;
    // Steps are powers of two, so that the sources of a line share their stand-ins.
    double step =
        Math.scalb(1.0, Math.getExponent(Math.abs(sensor.x - source.x) / ASIDE / fineness));
    if (Math.hypot(own.y() - sensor.dipole.y(), own.z() - sensor.dipole.z()) >= step) {
      return List.of();
    }
    int[] nodes = {-2, -1, 1, 2};
    double place = (own.y() - sensor.dipole.y()) / step;
    var dipoles = new ArrayList<Placed>();
    for (int node : nodes) {
      double weight =
          Arrays.stream(nodes)
              .filter(other -> other != node)
              .mapToDouble(other -> (place - other) / (node - other))
              .reduce(1, (a, b) -> a * b);
      double y = sensor.dipole.y() + node * step;
      double z =
          Math.abs(groundAt(own.y()) - own.z()) < step / 4
              ? own.z() + (groundAt(y) - groundAt(own.y()))
              : own.z();
      dipoles.add(new Placed(source.x, new Dipole(y, z, false, own.moment().times(weight))));
    }
    return dipoles;
  }

  private double groundAt(double y) {
    Vec3 point = plane.point(y, 0);
    return earth.groundAt(point.x(), point.y());
  }

  /**
   * The sensor of one component. On the surface, a horizontal electric sensor is grounded. Of any
   * other, the part along the surface is grounded, and the part across it is in the air.
   */
  List<Placed> of(Receiver receiver, Component component) {
    Vec3 point = receiver.position();
    Vec3 at = plane.local(point);
    Vec3 axis = plane.local(receiver.axis(component));
    if (component.isMagnetic() || Math.abs(heightInAir(point)) > SectionMesh.ON) {
      return List.of(new Placed(at.x(), new Dipole(at.y(), at.z(), component.isMagnetic(), axis)));
    }
    var normal = new Vec3(0, -slopeAt(point), 1);
    Vec3 across = normal.times(axis.z() == 0 ? 0 : axis.dot(normal) / normal.dot(normal));
    return List.of(
        new Placed(at.x(), new Dipole(at.y(), at.z() + BURIED, false, axis.minus(across))),
        new Placed(at.x(), new Dipole(at.y(), at.z(), false, across)));
  }
}
