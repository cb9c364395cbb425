/** Helps analyses to draw maps and sections. */
@NonNullByDefault
package org.ohmbeam.core.internal.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
