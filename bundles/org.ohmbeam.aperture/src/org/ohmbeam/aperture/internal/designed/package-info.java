/** Weights that are fitted to the data themselves (Yoon 2016). */
@NonNullByDefault
package org.ohmbeam.aperture.internal.designed;

import org.eclipse.jdt.annotation.NonNullByDefault;
