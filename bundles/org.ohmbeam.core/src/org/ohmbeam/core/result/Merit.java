package org.ohmbeam.core.result;

import org.ohmbeam.core.Numbers;

/** A named figure of merit. The id is its key in {@code summary.json}. */
public record Merit(String id, String label, double value, String unit) {
  /** The value and its unit for display. A whole number has up to ten digits, any other three. */
  public String text() {
    return (Numbers.rounded(value, value == Math.rint(value) ? 10 : 3) + " " + unit).strip();
  }

  @Override
  public String toString() {
    return label + ": " + text();
  }
}
