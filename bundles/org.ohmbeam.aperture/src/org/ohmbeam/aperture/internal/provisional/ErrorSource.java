package org.ohmbeam.aperture.internal.provisional;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Settings;

/**
 * Adds errors to the model by which every aperture is weighed and judged. Its parameters become
 * settings and flags of all apertures. Extension point: {@code org.ohmbeam.aperture.errorSources}.
 */
public interface ErrorSource extends Method {
  /** Adds this source's modes and draws to the context. */
  void addTo(ErrorContext context, Settings settings, Progress progress);
}
