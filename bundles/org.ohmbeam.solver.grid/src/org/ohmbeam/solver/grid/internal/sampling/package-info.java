/** Puts sources on the grid, and reads receivers from it. */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal.sampling;

import org.eclipse.jdt.annotation.NonNullByDefault;
