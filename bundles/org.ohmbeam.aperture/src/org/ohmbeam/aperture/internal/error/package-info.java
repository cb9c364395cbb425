/** What may separate data from their background when there is no target. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.error;

import org.eclipse.jdt.annotation.NonNullByDefault;
