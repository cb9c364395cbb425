package org.ohmbeam.core.spi;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;

/** Turns data sets into results. Extension point: {@code org.ohmbeam.core.analyses}. */
public interface Analysis extends Method {
  Results run(Settings settings, Inputs inputs, Progress progress);

  /** Whether it may take minutes, so that the workbench runs it only when asked to. */
  default boolean isSlow() {
    return false;
  }
}
