/** Small values and services that every bundle shares. */
@NonNullByDefault
package org.ohmbeam.core;

import org.eclipse.jdt.annotation.NonNullByDefault;
