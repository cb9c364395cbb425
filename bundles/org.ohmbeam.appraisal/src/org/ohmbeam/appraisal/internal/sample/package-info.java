/**
 * Samples a posterior, emulates a slow function, and judges convergence. It knows nothing of
 * fields.
 */
@NonNullByDefault
package org.ohmbeam.appraisal.internal.sample;

import org.eclipse.jdt.annotation.NonNullByDefault;
