/** Fields in a layered VTI earth, and the Green's tensors that the 3D solvers build on. */
@NonNullByDefault
package org.ohmbeam.solver.layered.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
