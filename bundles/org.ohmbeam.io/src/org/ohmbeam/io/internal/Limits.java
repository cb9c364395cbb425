package org.ohmbeam.io.internal;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/** The most that a file may declare. Readers check these before they allocate. */
final class Limits {
  static final int CELLS = 100_000_000;
  static final int CELLS_ALONG_AXIS = 100_000;
  static final int NODES = 25_000_000;
  static final int DATA = 50_000_000;
  static final int LINE = 1 << 26;

  private Limits() {}

  /** The count, which is a double so that a product cannot overflow. */
  static int require(double count, int most, String what) {
    if (!(count <= most)) {
      throw new InputException(
          "%s %s are more than the limit of %s"
              .formatted(Numbers.brief(count), what, Numbers.brief(most)));
    }
    return (int) count;
  }
}
