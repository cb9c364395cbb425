/**
 * Fields in a layered, vertically transverse isotropic (VTI) earth, and the Green's tensors that
 * the 3D solvers build on. Time goes as exp(+iωt), z points down, and displacement currents are
 * neglected.
 *
 * <p>A field is computed in four steps. {@code Mode} solves for the TE and TM parts at each
 * horizontal wavenumber λ. {@code RadialFunction} takes their Hankel transforms from λ to the
 * horizontal offset r. {@code GreenTensor} combines those into the field of a point dipole, and
 * {@code WireField} integrates that field along a wire.
 */
@NonNullByDefault
package org.ohmbeam.solver.layered.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
