/** Figures of steered responses. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
