/** The built-in sources of error. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.source;

import org.eclipse.jdt.annotation.NonNullByDefault;
