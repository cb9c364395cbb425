/** Maxwell's equations at one wavenumber, the stations, and the transform back to space. */
@NonNullByDefault
package org.ohmbeam.solver.section.internal.field;

import org.eclipse.jdt.annotation.NonNullByDefault;
