/**
 * The contracts that inversions share, and that other bundles may implement. A later release may
 * still change them.
 */
@NonNullByDefault
package org.ohmbeam.inversion.internal.provisional;

import org.eclipse.jdt.annotation.NonNullByDefault;
