package org.ohmbeam.core.spi;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;

/** Turns data sets into results. Extension point: {@code org.ohmbeam.core.analyses}. */
public interface Analysis extends Method {
  Results run(Settings settings, Inputs inputs, Progress progress);
}
