/** Synthetic apertures: weighted sums of recorded shots, and how significant they are. */
@NonNullByDefault
package org.ohmbeam.aperture.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
