/** Writes the tables, figures and report of a finished run. */
@NonNullByDefault
package org.ohmbeam.workflow.internal.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
