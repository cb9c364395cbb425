package org.ohmbeam.core.earth;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;

/** Checks that a shape has a positive size along an axis. */
final class Extents {
  private Extents() {}

  static void require(String axis, Interval extent) {
    if (!(extent.length() > 0)) {
      throw new InputException(
          "has no extent in %s: it runs from %s to %s%s"
              .formatted(
                  axis,
                  Numbers.brief(extent.min()),
                  Numbers.brief(extent.max()),
                  axis.equals("depth") ? " (z is positive down)" : ""));
    }
  }
}
