/** Contracts that other bundles may use, but that a later release may still change. */
@NonNullByDefault
package org.ohmbeam.core.internal.provisional;

import org.eclipse.jdt.annotation.NonNullByDefault;
