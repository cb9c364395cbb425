package org.ohmbeam.core.internal.provisional;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Settings;

/**
 * One step in preparing data for analysis, such as a rotation or a mask. Its parameters become
 * settings of a study's preparation, and flags of the commands that prepare data. They share one
 * list with those of all other steps, so their ids should be specific.
 *
 * <p>A step runs only if the user sets at least one of its parameters. Installing a step therefore
 * changes no existing study. Extension point: {@code org.ohmbeam.core.preparationSteps}.
 */
public interface PreparationStep extends Method {
  /**
   * Steps run in the order of their ranks, and those of equal rank in the order of their ids.
   * Rotation has rank 100, resampling 200, the error floors 300 and the masks 400. By default a
   * step sees the final stations, and the error floors apply to its result.
   */
  default int rank() {
    return 250;
  }

  /**
   * Whether the step only hides data, by keeping every row and replacing some values with NaN. Such
   * steps run after all others, whatever their rank, so that views can still show the hidden data.
   * They may be run again for each view, and so they are given no progress to report to.
   */
  default boolean isMask() {
    return false;
  }

  /**
   * Throws {@link org.ohmbeam.core.InputException} if the settings contradict each other. It is
   * called before any data are read.
   */
  default void check(Settings settings) {
    // Each setting has been checked against its own range already.
  }

  /** Returns the prepared data. The given data stay as they are. */
  DataSet apply(DataSet data, Settings settings, Progress progress);
}
