package org.ohmbeam.solver.grid.internal.sampling;

import java.util.stream.Stream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;

/**
 * A wire or a point that sends or senses a field along an axis. Sources and receivers' components
 * both become antennas, since by reciprocity either can stand for the other.
 *
 * @param label its name in messages, such as "source 'T1'"
 * @param wire its place and length; the length is zero for a receiver
 * @param magnetic whether it senses H and not E
 */
public record Antenna(String label, Source wire, Vec3 axis, boolean magnetic) {
  public static Antenna of(Source source) {
    return new Antenna("source '" + source.name() + "'", source, source.direction(), false);
  }

  public static Antenna of(Receiver receiver, Component component) {
    return new Antenna(
        "receiver '" + receiver.name() + "'",
        new Source("", receiver.position(), 0, 0, 0),
        receiver.axis(component),
        component.isMagnetic());
  }

  /** The two ends and the middle of the wire, or the single point if it has no length. */
  public Stream<Vec3> points() {
    return Stream.of(-0.5, 0.0, 0.5).map(part -> wire.pointAt(part * wire.length())).distinct();
  }
}
