/** Horizons and bathymetry, as grids or as picks. */
@NonNullByDefault
package org.ohmbeam.io.internal.surface;

import org.eclipse.jdt.annotation.NonNullByDefault;
