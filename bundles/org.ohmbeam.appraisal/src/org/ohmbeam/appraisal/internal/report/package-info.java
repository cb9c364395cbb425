/** Turns a posterior into volumes, words, tables and figures. */
@NonNullByDefault
package org.ohmbeam.appraisal.internal.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
