/** Derivatives of the data with respect to the resistivity of cells. */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal.adjoint;

import org.eclipse.jdt.annotation.NonNullByDefault;
