/**
 * The volume integral equation for compact bodies, in contraction form (Pankratov et al. 1995) with
 * linear Galerkin terms in each cell. Vectors hold real and imaginary parts in turn.
 */
@NonNullByDefault
package org.ohmbeam.solver.integral.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
