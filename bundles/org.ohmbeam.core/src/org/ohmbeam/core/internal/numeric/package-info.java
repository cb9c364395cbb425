/** Matches the rows of one data table to those of another. */
@NonNullByDefault
package org.ohmbeam.core.internal.numeric;

import org.eclipse.jdt.annotation.NonNullByDefault;
