package org.ohmbeam.inversion.internal.provisional;

import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Settings;

/**
 * Says what kind of model an inversion for cells prefers, among those that fit the data. Extension
 * point: {@code org.ohmbeam.inversion.regularisers}.
 *
 * <p>Its id becomes a choice of the setting {@code stabiliser}. Each of its parameters becomes a
 * setting of the inversion too, whose name is the regulariser's id, a hyphen and the parameter's
 * id.
 */
public interface Regulariser extends Method {
  /**
   * Builds the penalty for one inversion.
   *
   * @param weights a positive weight for each unknown, larger where the data are more sensitive
   * @param earlier the change by which a focusing regulariser reweights; zeros at first
   * @param settings the values of this regulariser's own parameters
   */
  Penalty penalty(CellLayout cells, double[] weights, double[] earlier, Settings settings);

  /** Whether the penalty is to be built anew every few iterations, from the change so far. */
  default boolean focuses() {
    return false;
  }
}
