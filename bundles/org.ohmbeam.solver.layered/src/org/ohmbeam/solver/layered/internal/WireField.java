package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;

/** One component of a source's field at one receiver, per unit moment. For one thread and use. */
final class WireField {

  /**
   * Beside a wire the dipoles' fields cancel to a small part of each, so more digits are needed.
   */
  private static final double NEAR_TOLERANCE = 1e-14;

  private final Background background;
  private final Wire wire;
  private final Vec3 position;
  private final Vec3 axis;
  private final boolean magnetic;
  private double re;
  private double im;

  WireField(Background background, Wire wire, Vec3 position, Vec3 axis, boolean magnetic) {
    this.background = background;
    this.wire = wire;
    this.position = position;
    this.axis = axis;
    this.magnetic = magnetic;
  }

  Complex value(double tolerance) {
    Source source = wire.source();
    boolean near = clearance(source.centre()) < source.length();
    if (near && wire.direction().z() == 0) {
      sumLineAndElectrodes(tolerance);
    } else {
      sumDipoles(near ? NEAR_TOLERANCE : tolerance);
    }
    return new Complex(re, im);
  }

  private void sumDipoles(double tolerance) {
    var tensor = new GreenTensor(magnetic, axis, wire.direction());
    GreenTable level = wire.direction().z() == 0 ? table(wire.source().centre()) : null;
    wire.split(
        this::clearance,
        tolerance,
        (point, share) -> {
          tensor.evaluate(
              level != null ? level : table(point),
              position.x() - point.x(),
              position.y() - point.y());
          add(tensor.value(), share);
        });
  }

  /**
   * For a horizontal wire the TM part is a derivative along the wire, and integrates to its two
   * electrodes. What is left along the wire has no cancellation, however close the receiver is.
   */
  private void sumLineAndElectrodes(double tolerance) {
    Source source = wire.source();
    GreenTable table = table(source.centre());
    Vec3 along = wire.direction();
    // (Hy, -Hx) follows the formulas of (Ex, Ey), with I for U.
    Vec3 level = magnetic ? new Vec3(axis.y(), -axis.x(), 0) : axis.horizontal();
    wire.split(
        this::clearance,
        tolerance,
        (point, share) -> {
          add(at(table, magnetic ? Transform.IH : Transform.UH, point), -share * level.dot(along));
          if (magnetic && axis.z() != 0) {
            double lever = along.cross(position.minus(point)).z();
            Complex loop = at(table, Transform.UH_SLOPE, point).over(new Complex(0, table.omegaMu));
            add(loop, share * axis.z() * lever);
          }
        });
    for (int sign = -1; sign <= 1; sign += 2) {
      Vec3 electrode = source.pointAt(sign * source.length() / 2);
      double current = sign / source.length();
      Complex radial =
          at(table, magnetic ? Transform.I_ELECTRODE : Transform.U_ELECTRODE, electrode);
      add(radial, current * level.dot(position.minus(electrode)));
      if (!magnetic && axis.z() != 0) {
        add(at(table, Transform.IE, electrode), current * axis.z() * table.receiverRho);
      }
    }
  }

  private Complex at(GreenTable table, Transform transform, Vec3 point) {
    Vec3 lateral = position.minus(point).horizontal();
    var offset = new RadialFunction.Offset();
    offset.set(Math.max(lateral.dot(lateral), table.leastSquaredOffset));
    return table.function(transform).at(offset);
  }

  private GreenTable table(Vec3 dipole) {
    return background.table(Span.point(position.z()), Span.point(dipole.z()));
  }

  private double clearance(Vec3 point) {
    return position.minus(point).norm();
  }

  private void add(Complex value, double weight) {
    re += weight * value.re();
    im += weight * value.im();
  }
}
