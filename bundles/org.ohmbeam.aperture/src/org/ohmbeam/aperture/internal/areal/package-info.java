/** Areal arrays and weights from a design model (Knaak 2015). */
@NonNullByDefault
package org.ohmbeam.aperture.internal.areal;

import org.eclipse.jdt.annotation.NonNullByDefault;
