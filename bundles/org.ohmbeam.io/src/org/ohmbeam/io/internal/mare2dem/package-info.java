/** The files of MARE2DEM, Occam1DCSEM and Dipole1D. */
@NonNullByDefault
package org.ohmbeam.io.internal.mare2dem;

import org.eclipse.jdt.annotation.NonNullByDefault;
