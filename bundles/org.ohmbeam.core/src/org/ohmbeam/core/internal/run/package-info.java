/** What the built-in analyses and solvers may ask of the run that they are part of. */
@NonNullByDefault
package org.ohmbeam.core.internal.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
