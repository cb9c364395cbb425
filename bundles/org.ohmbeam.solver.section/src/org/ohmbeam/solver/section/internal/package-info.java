/**
 * The fields of an earth that is constant along one direction, the strike (Li and Key 2007).
 *
 * <p>A Fourier transform along the strike turns the 3D problem into one 2D problem for each
 * wavenumber. {@code mesh} cuts the earth's section into elements, {@code field} states Maxwell's
 * equations on them and transforms back to space, and {@code algebra} solves the equations for all
 * stations at once. Except in {@code Strike}, positions are in the frame of the section: x runs
 * along the strike, y along the section and z down.
 */
@NonNullByDefault
package org.ohmbeam.solver.section.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
