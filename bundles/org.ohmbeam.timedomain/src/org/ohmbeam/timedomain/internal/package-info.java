/** Turns fields by frequency into signals in time. */
@NonNullByDefault
package org.ohmbeam.timedomain.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
