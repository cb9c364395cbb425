@NonNullByDefault
package org.ohmbeam.inversion.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
