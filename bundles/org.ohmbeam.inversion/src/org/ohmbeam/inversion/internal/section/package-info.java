/**
 * The 2.5D inversion of one line (Key 2016). {@code SurveyLine} checks the stations, {@code
 * SectionCells} cuts the rock into cells, and {@code SectionResiduals} compares modelled with
 * observed data. {@code Posterior} says how well the result is known, and {@code MarkedBody} turns
 * it into a background for steering.
 */
@NonNullByDefault
package org.ohmbeam.inversion.internal.section;

import org.eclipse.jdt.annotation.NonNullByDefault;
