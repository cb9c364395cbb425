/**
 * The volume integral equation for bounded bodies in a layered earth, in contraction form
 * (Pankratov et al. 1995), with linear Galerkin terms in each cell.
 *
 * <p>{@code Mesh} cuts the bodies into horizontal sheets of cells, and each {@code Term} is one
 * unknown in every cell of a sheet. {@code Equation} states the system, {@code Gmres} solves it,
 * and {@code Scattering} turns the solutions into data. A complex vector is an array in which real
 * and imaginary parts alternate.
 */
@NonNullByDefault
package org.ohmbeam.solver.integral.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
