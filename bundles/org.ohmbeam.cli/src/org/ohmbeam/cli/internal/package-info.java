/** The commands of the command line, which parse their arguments and call the workflow. */
@NonNullByDefault
package org.ohmbeam.cli.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
