/** Prepares data for analysis: rotation, resampling, error floors and masks. */
@NonNullByDefault
package org.ohmbeam.processing.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
