/** Explains a verdict: what limits it, what steering gained, and what it would have found. */
@NonNullByDefault
package org.ohmbeam.aperture.internal.explain;

import org.eclipse.jdt.annotation.NonNullByDefault;
