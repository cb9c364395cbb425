/** Steered fields in a volume, and the directions in which they flow. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.volume;

import org.eclipse.jdt.annotation.NonNullByDefault;
