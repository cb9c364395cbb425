/** The innermost arithmetic of the multigrid cycle, in single precision and in vector lanes. */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal.kernel;

import org.eclipse.jdt.annotation.NonNullByDefault;
