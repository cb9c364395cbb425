package org.ohmbeam.aperture.internal.sum;

import java.util.Locale;

/** The three sources that are compared, each with its own colour in every figure. */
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
