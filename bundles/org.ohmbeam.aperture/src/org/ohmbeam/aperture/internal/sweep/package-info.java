/** Apertures repeated over variations of the earth. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.sweep;

import org.eclipse.jdt.annotation.NonNullByDefault;
