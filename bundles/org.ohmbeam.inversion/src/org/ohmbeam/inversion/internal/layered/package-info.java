/** Inversion for layers, gather by gather. */
@NonNullByDefault
package org.ohmbeam.inversion.internal.layered;

import org.eclipse.jdt.annotation.NonNullByDefault;
