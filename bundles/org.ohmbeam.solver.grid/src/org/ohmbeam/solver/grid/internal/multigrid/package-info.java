/** The discrete Maxwell operator, and the iteration that solves it. */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal.multigrid;

import org.eclipse.jdt.annotation.NonNullByDefault;
