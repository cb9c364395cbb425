/** Models what prospects add to the data, and fits that to them. */
@NonNullByDefault
package org.ohmbeam.appraisal.internal.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
