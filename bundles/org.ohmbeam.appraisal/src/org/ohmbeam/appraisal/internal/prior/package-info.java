/** The prospects, the ranges of their unknowns, and their sizes. */
@NonNullByDefault
package org.ohmbeam.appraisal.internal.prior;

import org.eclipse.jdt.annotation.NonNullByDefault;
