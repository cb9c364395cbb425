/** The contracts that solvers, analyses and file formats implement. */
@NonNullByDefault
package org.ohmbeam.core.spi;

import org.eclipse.jdt.annotation.NonNullByDefault;
