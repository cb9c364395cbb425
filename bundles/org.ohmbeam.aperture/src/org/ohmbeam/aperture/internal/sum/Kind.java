package org.ohmbeam.aperture.internal.sum;

import java.util.Locale;

/**
 * The three kinds of source that every result compares: one shot, the plain sum of the shots, and
 * their weighted sum. Each has its own colour in all figures.
 */
public enum Kind {
  SINGLE("Single shot"),
  UNSTEERED("Unsteered"),
  STEERED("Steered");

  public final String label;

  Kind(String label) {
    this.label = label;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
