package org.ohmbeam.aperture.internal.data;

import java.util.Locale;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Component;

/** One component at one frequency in Hz; the frequency is NaN where all are summed together. */
public record Channel(double frequency, Component component) {
  /** For the names of files: "ex-0.25hz". */
  public String id() {
    return (component + (Double.isNaN(frequency) ? "" : "-" + Numbers.brief(frequency) + "hz"))
        .toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return component
        + " at "
        + (Double.isNaN(frequency) ? "all frequencies" : Numbers.brief(frequency) + " Hz");
  }
}
