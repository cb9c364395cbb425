package org.ohmbeam.core.spi;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;

/** Turns data sets into results. Extension point: {@code org.ohmbeam.core.analyses}. */
public interface Analysis extends Method {
  /**
   * Runs the analysis. Throws {@link org.ohmbeam.core.InputException} if the settings do not suit
   * the data.
   *
   * @param settings the checked values of {@link #parameters}
   * @param inputs gives the data and the earths that those values name
   */
  Results run(Settings settings, Inputs inputs, Progress progress);

  /** Whether it may take minutes, so that the workbench runs it only when asked to. */
  default boolean isSlow() {
    return false;
  }
}
