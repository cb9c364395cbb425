@NonNullByDefault
package org.ohmbeam.core.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
