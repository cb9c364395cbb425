/**
 * The fields of any earth, by finite integration on stretched grids and by the hybrid method.
 *
 * <p>For each frequency, {@code design} chooses the grids and the {@code Form} of the solve. {@code
 * multigrid} averages the earth onto a grid and solves for the voltages along its edges, with the
 * inner loops in {@code kernel}. {@code sampling} puts the sources on the grid and reads the
 * receivers from it. {@code adjoint} gives the derivatives that inversions need.
 */
@NonNullByDefault
package org.ohmbeam.solver.grid.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
