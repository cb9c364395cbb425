package org.ohmbeam.solver.layered.internal;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;

/** A source as a row of point dipoles, which crowd together near whatever they are seen from. */
public final class Wire {
  /** Takes one dipole; the shares of a wire sum to 1. */
  public interface Dipoles {
    void add(Vec3 point, double share);
  }

  private final Source source;
  private final Vec3 direction;
  private final double skinDepth;

  /** Positions along the wire of its ends and of the interfaces that it crosses. */
  private final double[] breaks;

  public Wire(Source source, Background background) {
    this.source = source;
    direction = source.direction();
    skinDepth = background.leastSkinDepth();
    double half = source.length() / 2;
    DoubleStream crossings =
        background
            .interfaces()
            .map(z -> (z - source.centre().z()) / direction.z())
            .filter(s -> Math.abs(s) < half);
    breaks = DoubleStream.concat(crossings, DoubleStream.of(-half, half)).sorted().toArray();
  }

  public Source source() {
    return source;
  }

  public Vec3 direction() {
    return direction;
  }

  /**
   * Visits the dipoles.
   *
   * @param clearance the distance from a point of the wire to where the field is wanted
   * @param tolerance the relative error allowed
   */
  public void split(ToDoubleFunction<Vec3> clearance, double tolerance, Dipoles dipoles) {
    if (source.length() == 0) {
      dipoles.add(source.centre(), 1);
      return;
    }
    for (int i = 1; i < breaks.length; i++) {
      panel(breaks[i - 1], breaks[i], clearance, tolerance, dipoles);
    }
  }

  private void panel(
      double from, double to, ToDoubleFunction<Vec3> clearance, double tolerance, Dipoles dipoles) {
    double length = to - from;
    double middle = (from + to) / 2;
    // A field that turns within a skin depth is as hard to integrate as a pole 2.5 of them away.
    double reach = 2 * Math.min(clearance.applyAsDouble(at(middle)), 2.5 * skinDepth) / length;
    if (reach < 3 && length > RadialFunction.NEAREST) {
      panel(from, middle, clearance, tolerance, dipoles);
      panel(middle, to, clearance, tolerance, dipoles);
      return;
    }
    // The error of n Gauss points falls as (2 reach)^(-2n).
    double fall = 1 / (4 * Math.max(9, reach * reach));
    int points = 1;
    for (double error = fall; error > tolerance; error *= fall) {
      points++;
    }
    Gauss rule = Gauss.of(points);
    for (int i = 0; i < rule.size(); i++) {
      dipoles.add(
          at(from + length * rule.nodes()[i]), rule.weights()[i] * length / source.length());
    }
  }

  private Vec3 at(double along) {
    return source.centre().plus(direction.times(along));
  }
}
