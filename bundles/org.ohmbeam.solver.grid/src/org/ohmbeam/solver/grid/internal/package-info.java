/** Fields of any earth by finite integration on stretched grids, and by the hybrid method. */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
