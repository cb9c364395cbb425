/** Apertures along tow lines (Fan 2010). */
@NonNullByDefault
package org.ohmbeam.aperture.internal.line;

import org.eclipse.jdt.annotation.NonNullByDefault;
