/** The stand-alone product. */
@NonNullByDefault
package org.ohmbeam.app.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
