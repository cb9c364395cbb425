package org.ohmbeam.solver.grid.internal.kernel;

import org.ohmbeam.core.earth.Grid;

/**
 * Lays out a grid for vector arithmetic. The y axis is cut into eight strips, one for each lane of
 * a vector. A <i>line</i> holds one vertical column from each strip, so the columns of a line are
 * far apart and can be relaxed at once, and their neighbours along y form the next line.
 *
 * <p>An array for one line holds the eight lanes at each depth. If it is complex, all real parts
 * come first, and the imaginary ones follow from {@link #part}.
 *
 * @param planes the number of nodes along x
 * @param lines the number of lines in a plane, which is the width of a strip
 * @param nz the number of cells along z
 */
public record StripLayout(int planes, int lines, int nz) {
  /** It is the same on every processor, so that results are too. */
  public static final int LANES = 8;

  /** Kinds 0 to 2 are the edges along x, y and z. This kind is the potentials at the nodes. */
  public static final int NODES = 3;

  public static final int KINDS = 4;

  public static StripLayout of(Grid grid) {
    return new StripLayout(
        grid.cells(0) + 1, Math.max(2, (grid.cells(1) + LANES - 1) / LANES), grid.cells(2));
  }

  /** The length of an array of real numbers. */
  public int part() {
    return LANES * (nz + 1);
  }

  /** The index j along y of a column. Cell j shares its place with the node j + 1 after it. */
  public int index(int kind, int line, int lane) {
    return lane * lines + line + (kind == 1 ? 0 : 1);
  }

  /** The line of column j. The node 0 lies on the boundary, and has none. */
  public int line(int kind, int j) {
    return (j - index(kind, 0, 0)) % lines;
  }

  public int lane(int kind, int j) {
    return (j - index(kind, 0, 0)) / lines;
  }
}
