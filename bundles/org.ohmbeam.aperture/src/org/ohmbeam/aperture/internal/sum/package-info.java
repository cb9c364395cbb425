/** The one summation that all methods share, with its statistics and its test of significance. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.sum;

import org.eclipse.jdt.annotation.NonNullByDefault;
