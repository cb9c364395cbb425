package org.ohmbeam.solver.grid.internal;

import java.util.stream.Stream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;

/**
 * What sends or senses a field: a wire or a point along an axis. By reciprocity a receiver's
 * component can stand for a source, and a source for a receiver.
 *
 * @param label such as "source 'T1'"
 */
record Antenna(String label, Source wire, Vec3 axis, boolean magnetic) {
  static Antenna of(Source source) {
    return new Antenna("source '" + source.name() + "'", source, source.direction(), false);
  }

  static Antenna of(Receiver receiver, Component component) {
    return new Antenna(
        "receiver '" + receiver.name() + "'",
        new Source("", receiver.position(), 0, 0, 0),
        receiver.axis(component),
        component.isMagnetic());
  }

  /** The two ends and the middle. */
  Stream<Vec3> points() {
    return Stream.of(-0.5, 0.0, 0.5).map(part -> wire.pointAt(part * wire.length())).distinct();
  }
}
