package org.ohmbeam.aperture.internal;

import java.util.Locale;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.Receiver;

/** The central shot of a window, its plain sum and its steered sum. */
record Response(Window window, Stack single, Stack unsteered, Stack steered) {
  /** The three sources that are compared, each with its own colour in every figure. */
  enum Kind {
    SINGLE("Single shot"),
    UNSTEERED("Unsteered"),
    STEERED("Steered");

    final String label;

    Kind(String label) {
      this.label = label;
    }

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Response of(TowLine line, Window window, Steering steering) {
    Gather gather = window.gather();
    int centre = window.from();
    for (int k = window.from(); k < window.to(); k++) {
      // Of two shots equally near the centre, the first along the line is taken.
      if (Math.abs(line.along(gather.shots[k]) - window.centre())
          < Math.abs(line.along(gather.shots[centre]) - window.centre()) - 1e-3) {
        centre = k;
      }
    }
    Steering flat = steering.with(0, 0, false);
    return new Response(
        window,
        Stack.of(gather, centre, Math.min(centre + 1, window.to()), k -> Complex.ONE),
        Stack.of(
            gather, window.from(), window.to(), k -> flat.weight(line, window, gather.shots[k])),
        Stack.of(
            gather,
            window.from(),
            window.to(),
            k -> steering.weight(line, window, gather.shots[k])));
  }

  Stack stack(Kind kind) {
    return kind == Kind.SINGLE ? single : kind == Kind.UNSTEERED ? unsteered : steered;
  }

  Channel channel() {
    return window.gather().channel;
  }

  Receiver receiver() {
    return window.gather().receiver;
  }

  /** The signed distance along the line from the receiver to the aperture's centre, in metres. */
  double offset(TowLine line) {
    return window.centre() - line.along(receiver().position());
  }

  /** The position along the line half way between the two, in metres. */
  double midpoint(TowLine line) {
    return window.centre() - offset(line) / 2;
  }
}
