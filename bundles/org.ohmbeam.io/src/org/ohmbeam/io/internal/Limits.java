package org.ohmbeam.io.internal;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/** The largest sizes that a file may declare. Readers check them before they allocate memory. */
public final class Limits {
  public static final int CELLS = 100_000_000;
  public static final int CELLS_ALONG_AXIS = 100_000;
  public static final int NODES = 25_000_000;
  public static final int DATA = 50_000_000;
  public static final int LINE = 1 << 26;

  private Limits() {}

  /**
   * Returns the count, or throws if it is over the limit. It is a double so that a product of sizes
   * cannot overflow.
   */
  public static int require(double count, int most, String what) {
    if (!(count <= most)) {
      throw new InputException(
          "%s %s are more than the limit of %s"
              .formatted(Numbers.brief(count), what, Numbers.brief(most)));
    }
    return (int) count;
  }
}
