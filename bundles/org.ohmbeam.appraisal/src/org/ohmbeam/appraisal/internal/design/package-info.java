/** Chooses the survey that would tell most about a prospect. */
@NonNullByDefault
package org.ohmbeam.appraisal.internal.design;

import org.eclipse.jdt.annotation.NonNullByDefault;
