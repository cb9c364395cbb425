/** Up/down decomposition, deconvolution and virtual sources (Fan 2010). */
@NonNullByDefault
package org.ohmbeam.interferometry.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
