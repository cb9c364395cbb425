package org.ohmbeam.solver.section.internal.algebra;

import java.util.Arrays;

/**
 * A complex matrix inside a larger array, stored so that vector instructions can stream it. Its
 * columns are cut into panels of {@link #WIDTH}. Within a panel the rows follow each other, each as
 * its real parts and then its imaginary parts.
 *
 * @param starts where each panel begins in the array, and then where the last one ends
 */
public record Panels(double[] data, int[] starts) {
  public static final int WIDTH = 8;

  /** The distance in the array from one row of a panel to the next. */
  public static final int ROW = 2 * WIDTH;

  /**
   * {@link RowUpdate} changes this many rows at once, so the rows are padded to a multiple of it.
   */
  public static final int BLOCK = 4;

  /** The number of panels that hold this many columns. */
  public static int count(int columns) {
    return (columns + WIDTH - 1) / WIDTH;
  }

  /** The rows that must be stored if this many are used. */
  public static int padded(int rows) {
    return (rows + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** The starts of the panels of a rectangular matrix that begins at an index of the array. */
  public static int[] rectangle(int first, int rows, int columns) {
    int[] starts = new int[count(columns) + 1];
    Arrays.setAll(starts, panel -> first + panel * ROW * padded(rows));
    return starts;
  }

  /** The same for a matrix of which only the entries on and above the diagonal are needed. */
  static int[] upperPart(int first, int rows, int columns) {
    int[] starts = new int[count(columns) + 1];
    starts[0] = first;
    for (int panel = 1; panel < starts.length; panel++) {
      starts[panel] = Math.addExact(starts[panel - 1], ROW * Math.min(WIDTH * panel, padded(rows)));
    }
    return starts;
  }

  /** The index of an entry's real part. Its imaginary part stands {@link #WIDTH} later. */
  public int at(int row, int column) {
    return starts[column / WIDTH] + ROW * row + column % WIDTH;
  }

  public int count() {
    return starts.length - 1;
  }

  /** The index after the last entry. */
  public int end() {
    return starts[count()];
  }

  public void clear() {
    Arrays.fill(data, starts[0], end(), 0);
  }

  /**
   * Clears the block that begins at a row, in the panels from {@code first} to before {@code end}.
   */
  public void clearBlock(int row, int first, int end) {
    for (int panel = first; panel < end; panel++) {
      Arrays.fill(data, starts[panel] + ROW * row, starts[panel] + ROW * (row + BLOCK), 0);
    }
  }

  /** Copies a row of a matrix that has the same columns. */
  public void copyRow(int row, Panels from, int fromRow) {
    for (int panel = 0; panel < count(); panel++) {
      System.arraycopy(
          from.data, from.starts[panel] + ROW * fromRow, data, starts[panel] + ROW * row, ROW);
    }
  }
}
