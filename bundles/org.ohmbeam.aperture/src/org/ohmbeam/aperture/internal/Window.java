package org.ohmbeam.aperture.internal;

import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;

/**
 * The shots {@code from} up to, but without, {@code to} of one gather: an aperture as one receiver
 * saw it.
 *
 * @param start the position along the line from which the beam leans away
 * @param end the position towards which it leans
 * @param masked whether the receiver is too near the aperture for its sum to count
 */
record Window(Gather gather, int from, int to, double start, double end, boolean masked) {
  static final Parameter MASK =
      Parameter.number(
              "mask",
              "m",
              0,
              1e6,
              "Receivers nearer than this to the aperture do not count in searches and verdicts.")
          .orElse(1000);

  /** The window, masked if it has no shots or the receiver is within the distance of any. */
  static Window of(
      TowLine line, Gather gather, int from, int to, double start, double end, double mask) {
    Vec3 station = gather.receiver.position();
    boolean near =
        IntStream.range(from, to)
            .anyMatch(k -> line.source(gather.shots[k]).centre().minus(station).norm() < mask);
    return new Window(gather, from, to, start, end, near || from >= to);
  }

  double centre() {
    return (start + end) / 2;
  }

  /** Δx of a position: how far it lies from the start towards the end, or the other way. */
  double distance(double position, boolean reversed) {
    return (end >= start ? 1 : -1) * (reversed ? end - position : position - start);
  }
}
