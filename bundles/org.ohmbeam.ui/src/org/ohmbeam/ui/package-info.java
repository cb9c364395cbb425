/** The way for a view to join Ohmbeam's linked views. */
@NonNullByDefault
package org.ohmbeam.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
