/** The base map, and the section along any line. */
@NonNullByDefault
package org.ohmbeam.ui.views.internal.place;

import org.eclipse.jdt.annotation.NonNullByDefault;
