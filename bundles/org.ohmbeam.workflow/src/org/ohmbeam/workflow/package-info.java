/** Ohmbeam from a Java program. */
@NonNullByDefault
package org.ohmbeam.workflow;

import org.eclipse.jdt.annotation.NonNullByDefault;
