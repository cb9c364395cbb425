/** Keeps results in memory and on disk, so that nothing is computed twice. */
@NonNullByDefault
package org.ohmbeam.workflow.internal.cache;

import org.eclipse.jdt.annotation.NonNullByDefault;
