package org.ohmbeam.aperture.internal;

import java.util.Locale;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Component;

/** One frequency, in Hz, and one component. */
record Channel(double frequency, Component component) {
  /** For the names of files: "ex-0.25hz". */
  String id() {
    return (component + "-" + Numbers.brief(frequency) + "hz").toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return component + " at " + Numbers.brief(frequency) + " Hz";
  }
}
