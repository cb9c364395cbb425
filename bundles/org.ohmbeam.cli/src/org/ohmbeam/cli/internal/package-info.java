/** The commands: thin fronts on the workflow. */
@NonNullByDefault
package org.ohmbeam.cli.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
