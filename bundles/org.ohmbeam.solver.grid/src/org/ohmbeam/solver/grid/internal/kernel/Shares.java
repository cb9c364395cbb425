package org.ohmbeam.solver.grid.internal.kernel;

import org.ohmbeam.core.earth.Grid;

/**
 * The weights that interpolate from a coarse grid to a fine one along an axis. Each fine index
 * takes the share {@code first} of the coarse index {@code at}, and the share {@code second} of the
 * next one.
 */
public record Shares(int[] at, float[] first, float[] second) {
  /**
   * @param cells whether the values are voltages along the cells of this axis, and not values at
   *     its nodes
   */
  public static Shares of(Grid fine, Grid coarse, int axis, boolean cells) {
    int count = fine.cells(axis);
    var shares = new Shares(new int[count], new float[count], new float[count]);
    for (int f = 0; f < count; f++) {
      int c = coarse.cellAt(axis, fine.centre(axis, f));
      double length = cells ? fine.width(axis, f) : fine.node(axis, f) - coarse.node(axis, c);
      double share = length / coarse.width(axis, c);
      shares.at[f] = c;
      shares.first[f] = (float) (cells ? share : 1 - share);
      shares.second[f] = (float) (cells ? 0 : share);
    }
    return shares;
  }

  /** The share of the coarse index {@code at + step}, for a step of 0 or 1. */
  public float weight(int fine, int step) {
    return step == 0 ? first[fine] : second[fine];
  }
}
