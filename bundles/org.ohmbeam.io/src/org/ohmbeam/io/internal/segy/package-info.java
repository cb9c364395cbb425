/** SEG-Y files of seismic or of resistivity. */
@NonNullByDefault
package org.ohmbeam.io.internal.segy;

import org.eclipse.jdt.annotation.NonNullByDefault;
