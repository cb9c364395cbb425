/** The welcome page and the manual. */
@NonNullByDefault
package org.ohmbeam.ui.internal.help;

import org.eclipse.jdt.annotation.NonNullByDefault;
