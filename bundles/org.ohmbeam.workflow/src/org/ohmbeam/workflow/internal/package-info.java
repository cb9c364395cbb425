/** The one path from a study to its results, which the command line and the workbench share. */
@NonNullByDefault
package org.ohmbeam.workflow.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
