/** Surfaces and cubes that are constant along one direction. */
@NonNullByDefault
package org.ohmbeam.core.internal.strike;

import org.eclipse.jdt.annotation.NonNullByDefault;
