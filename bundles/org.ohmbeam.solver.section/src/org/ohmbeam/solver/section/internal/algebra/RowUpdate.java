package org.ohmbeam.solver.section.internal.algebra;

import org.ohmbeam.core.internal.run.VectorModule;

/**
 * The one inner loop of the solver: it adds combinations of some rows of a panel to a block of four
 * other rows. {@link #PLAIN} and {@link VectorRowUpdate} do the same arithmetic in the same order,
 * and so agree to the bit.
 */
public interface RowUpdate {
  /** The numbers that {@code factors} holds for each row that is added. */
  int FACTORS = 2 * Panels.BLOCK;

  RowUpdate PLAIN = RowUpdate::plain;

  /** The fastest form that this Java and this processor offer. */
  static RowUpdate fastest() {
    return VectorModule.isPresent() && VectorRowUpdate.isWorthwhile()
        ? new VectorRowUpdate()
        : PLAIN;
  }

  /**
   * Adds Σₚ factor(p, r) × row p to row r of the block, for r = 0 to 3.
   *
   * @param block the index in {@code data} at which the block's first row begins
   * @param rows the index at which row p = 0 begins
   * @param factors for each p in turn, the real and the imaginary part for each r in turn
   */
  void add(double[] data, int block, int rows, int count, double[] factors);

  /** Does {@link #add} in the panels from {@code first} to before {@code end}, by row numbers. */
  default void add(
      Panels matrix, int first, int end, int block, int row, int count, double[] factors) {
    for (int panel = first; panel < end; panel++) {
      int start = matrix.starts()[panel];
      add(matrix.data(), start + Panels.ROW * block, start + Panels.ROW * row, count, factors);
    }
  }

  private static void plain(double[] data, int block, int rows, int count, double[] factors) {
    for (int r = 0; r < Panels.BLOCK; r++) {
      for (int lane = 0; lane < Panels.WIDTH; lane++) {
        int at = block + Panels.ROW * r + lane;
        double re = data[at];
        double im = data[at + Panels.WIDTH];
        for (int p = 0; p < count; p++) {
          double x = data[rows + Panels.ROW * p + lane];
          double y = data[rows + Panels.ROW * p + lane + Panels.WIDTH];
          double a = factors[FACTORS * p + 2 * r];
          double b = factors[FACTORS * p + 2 * r + 1];
          re = Math.fma(-y, b, Math.fma(x, a, re));
          im = Math.fma(x, b, Math.fma(y, a, im));
        }
        data[at] = re;
        data[at + Panels.WIDTH] = im;
      }
    }
  }
}
