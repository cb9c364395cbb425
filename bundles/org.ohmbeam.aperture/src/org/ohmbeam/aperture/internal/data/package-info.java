/** Data beside their background and their errors, ready for any weights. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
