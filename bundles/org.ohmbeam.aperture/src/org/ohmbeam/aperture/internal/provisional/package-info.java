/**
 * The contract for sources of error. Other bundles may use it, but a later release may change it.
 */
@NonNullByDefault
package org.ohmbeam.aperture.internal.provisional;

import org.eclipse.jdt.annotation.NonNullByDefault;
