/** Readers and writers. Other programs' conventions exist only here. */
@NonNullByDefault
package org.ohmbeam.io.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
