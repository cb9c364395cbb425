/** Draws inverted models and their fit to the data. */
@NonNullByDefault
package org.ohmbeam.inversion.internal.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
