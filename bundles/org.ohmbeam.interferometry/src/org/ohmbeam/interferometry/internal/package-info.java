@NonNullByDefault
package org.ohmbeam.interferometry.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
