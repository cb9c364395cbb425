/** Resistivity models. SI units, z down, the sea surface at z = 0. */
@NonNullByDefault
package org.ohmbeam.core.earth;

import org.eclipse.jdt.annotation.NonNullByDefault;
