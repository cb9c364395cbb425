package org.ohmbeam.core.internal.provisional;

import org.ohmbeam.core.InputException;

/** Checks the vectors that are handed to a {@link Linearisation}. */
public final class Lengths {
  private Lengths() {}

  public static void require(String name, double[] vector, int length) {
    if (vector.length != length) {
      throw new InputException(
          "%s has %s entries, and needs %s".formatted(name, vector.length, length));
    }
  }
}
