/** The data to invert, and their misfit. */
@NonNullByDefault
package org.ohmbeam.inversion.internal.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
