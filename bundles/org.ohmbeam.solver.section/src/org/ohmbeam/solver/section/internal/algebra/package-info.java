/** A direct solver for complex symmetric systems of finite elements (Duff and Reid 1983). */
@NonNullByDefault
package org.ohmbeam.solver.section.internal.algebra;

import org.eclipse.jdt.annotation.NonNullByDefault;
