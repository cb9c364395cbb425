/** The innermost arithmetic, for one source or for several in vector lanes. */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal.kernel;

import org.eclipse.jdt.annotation.NonNullByDefault;
