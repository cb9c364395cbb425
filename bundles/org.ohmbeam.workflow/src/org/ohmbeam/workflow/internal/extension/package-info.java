/** Finds the installed solvers, analyses, formats and executors. */
@NonNullByDefault
package org.ohmbeam.workflow.internal.extension;

import org.eclipse.jdt.annotation.NonNullByDefault;
