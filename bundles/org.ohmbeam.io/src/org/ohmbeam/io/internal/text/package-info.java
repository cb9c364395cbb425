/** Reads and writes text as people save it. */
@NonNullByDefault
package org.ohmbeam.io.internal.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
