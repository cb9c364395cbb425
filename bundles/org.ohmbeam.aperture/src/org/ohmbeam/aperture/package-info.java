/** The way to add an aperture method. */
@NonNullByDefault
package org.ohmbeam.aperture;

import org.eclipse.jdt.annotation.NonNullByDefault;
