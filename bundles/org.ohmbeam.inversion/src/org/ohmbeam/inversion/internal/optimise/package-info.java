/** Lowers the sum of a misfit and a penalty, one saved iteration after another. */
@NonNullByDefault
package org.ohmbeam.inversion.internal.optimise;

import org.eclipse.jdt.annotation.NonNullByDefault;
