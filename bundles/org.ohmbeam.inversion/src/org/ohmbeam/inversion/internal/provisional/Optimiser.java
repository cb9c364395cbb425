package org.ohmbeam.inversion.internal.provisional;

import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Settings;

/**
 * Chooses the direction of each step of an inversion for cells. The inversion keeps the step within
 * the bounds, and shortens it until the objective falls. Extension point: {@code
 * org.ohmbeam.inversion.optimisers}.
 *
 * <p>Its id becomes a choice of the setting {@code optimiser}. Its parameters become settings in
 * the same way as those of a {@link Regulariser}.
 */
public interface Optimiser extends Method {
  /**
   * Begins one inversion.
   *
   * @param settings the values of this optimiser's own parameters
   */
  Search start(Settings settings);

  /**
   * Whether it chooses the penalty's weight by itself. Each iterate then carries the weight that it
   * chose last, and its steps may be longer.
   */
  default boolean choosesWeight() {
    return false;
  }

  /**
   * The state of one inversion. It is shown the iterates in order, and must depend on nothing else,
   * so that a resumed run takes the same steps.
   */
  interface Search {
    Direction next(Iterate iterate);

    /**
     * Is shown an iterate whose step a resumed run has read from disk. A search that needs solves
     * to find a direction should override this, to update only what it remembers.
     */
    default void skip(Iterate iterate) {
      next(iterate);
    }
  }

  /**
   * A proposed step.
   *
   * @param scaled whether its length is about right; if not, a trial solve finds the length
   * @param weight the weight of the penalty in the objective that the step is to lower. It is that
   *     of the iterate, unless the optimiser chooses its own, as Occam's method does.
   */
  record Direction(double[] step, boolean scaled, double weight) {}
}
