/** Runs the steps of a study. */
@NonNullByDefault
package org.ohmbeam.workflow.internal.study;

import org.eclipse.jdt.annotation.NonNullByDefault;
