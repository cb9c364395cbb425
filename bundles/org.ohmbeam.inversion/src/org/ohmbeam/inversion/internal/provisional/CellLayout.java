package org.ohmbeam.inversion.internal.provisional;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Ties;

/**
 * Says where the unknowns of an inversion for cells lie. They come in one or two sets, and each set
 * has one unknown for every free cell.
 *
 * @param free the indices of the free cells in the grid, rising; x runs fastest, then y, then z
 * @param sets 1 if ρh and ρv change together; 2 if the unknowns of ρh are followed by those of ρv
 */
public record CellLayout(Grid grid, int[] free, int sets, Stiffness stiffness) {
  /** How much each part of a penalty should weigh, given the cells' shapes and the geology. */
  public interface Stiffness {
    /** What is left of the smoothing across a break, which only keeps the equations regular. */
    double BROKEN = 1e-4;

    /** For a box of like cells. Sediments change faster with depth than sideways. */
    Stiffness BOX =
        new Stiffness() {
          @Override
          public double across(int unknown, int axis) {
            return axis == 2 ? 0.3 : 1;
          }

          @Override
          public double own(int unknown) {
            return 0.02;
          }

          @Override
          public double anisotropy(int unknown) {
            return 0.02;
          }
        };

    /**
     * The weight of the difference from the previous cell along an axis; 0 where the rock may jump.
     */
    double across(int unknown, int axis);

    /** The weight of the change itself, beside those of the differences. */
    double own(int unknown);

    /** The weight of the difference between the changes of ρv and ρh. */
    double anisotropy(int unknown);

    /** How many cells deeper the same bed lies in the previous column along x or y. */
    default int dip(int unknown, int axis) {
      return 0;
    }
  }

  /** The layout of a box of like cells. */
  public CellLayout(Grid grid, int[] free, int sets) {
    this(grid, free, sets, Stiffness.BOX);
  }

  /** Stands for a neighbour that does not exist. */
  public static final int NONE = -1;

  /** The number of unknowns. */
  public int size() {
    return sets * free.length;
  }

  /** The position of an unknown's cell in the grid, along axis 0 (x), 1 (y) or 2 (z). */
  public int index(int unknown, int axis) {
    return free[unknown % free.length] / stride(axis) % grid.cells(axis);
  }

  /** The centre of an unknown's cell. */
  public Vec3 centre(int unknown) {
    return new Vec3(
        grid.centre(0, index(unknown, 0)),
        grid.centre(1, index(unknown, 1)),
        grid.centre(2, index(unknown, 2)));
  }

  /**
   * The unknown of the same set in the previous cell along an axis, or {@link #NONE}. Along x and y
   * that cell lies in the same bed.
   */
  public int before(int unknown, int axis) {
    int cell = unknown % free.length;
    if (index(unknown, axis) == 0) {
      return NONE;
    }
    int dip = axis == 2 ? 0 : stiffness.dip(unknown, axis);
    int other = Arrays.binarySearch(free, free[cell] - stride(axis) + dip * stride(2));
    return other < 0 ? NONE : unknown - cell + other;
  }

  /** For an unknown of ρv, the unknown of ρh in the same cell; otherwise {@link #NONE}. */
  public int horizontalOf(int unknown) {
    return unknown < free.length ? NONE : unknown - free.length;
  }

  /** The unknown that sets ρv at a point of the grid, or {@link #NONE} if its cell is not free. */
  public int verticalAt(Vec3 point) {
    int n =
        Arrays.binarySearch(
            free, IntStream.range(0, 3).map(a -> stride(a) * grid.cellAt(a, point.get(a))).sum());
    return n < 0 ? NONE : size() - free.length + n;
  }

  /** Ties the entries of a model of {@link ModelSpace.Cells} on this grid to these unknowns. */
  public Ties ties() {
    int cells = (int) grid.cells();
    int[] unknownOf = new int[2 * cells];
    Arrays.fill(unknownOf, Ties.FIXED);
    for (int n = 0; n < free.length; n++) {
      unknownOf[free[n]] = n;
      unknownOf[cells + free[n]] = size() - free.length + n;
    }
    return new Ties(unknownOf, size());
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? grid.cells(0) : grid.cells(0) * grid.cells(1);
  }
}
