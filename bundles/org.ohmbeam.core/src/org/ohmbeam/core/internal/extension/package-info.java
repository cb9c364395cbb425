/** Finds the methods that bundles declare at Ohmbeam's extension points. */
@NonNullByDefault
package org.ohmbeam.core.internal.extension;

import org.eclipse.jdt.annotation.NonNullByDefault;
