/**
 * Chooses the grid for each frequency, the form of the solve, and how many sources are solved
 * together.
 */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal.design;

import org.eclipse.jdt.annotation.NonNullByDefault;
