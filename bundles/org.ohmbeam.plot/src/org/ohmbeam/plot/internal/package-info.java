/** Draws figures with JFreeChart, off screen and with no display. */
@NonNullByDefault
package org.ohmbeam.plot.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
