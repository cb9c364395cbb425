/** Cuts the section of an earth into finite elements, and chooses their polynomial orders. */
@NonNullByDefault
package org.ohmbeam.solver.section.internal.mesh;

import org.eclipse.jdt.annotation.NonNullByDefault;
