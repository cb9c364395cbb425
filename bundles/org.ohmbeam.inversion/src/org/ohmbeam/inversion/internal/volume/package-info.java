/** Inversion for the cells of a 3D model, once or in time lapse. */
@NonNullByDefault
package org.ohmbeam.inversion.internal.volume;

import org.eclipse.jdt.annotation.NonNullByDefault;
