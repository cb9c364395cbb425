@NonNullByDefault
package org.ohmbeam.monitoring.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
