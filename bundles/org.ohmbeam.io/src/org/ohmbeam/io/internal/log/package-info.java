/** Well logs in LAS files. */
@NonNullByDefault
package org.ohmbeam.io.internal.log;

import org.eclipse.jdt.annotation.NonNullByDefault;
