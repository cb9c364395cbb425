/** The analyses that appraise a prospect and design a survey for it. */
@NonNullByDefault
package org.ohmbeam.appraisal.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
