/** Controls that the editor and the views share. */
@NonNullByDefault
package org.ohmbeam.ui.internal.widget;

import org.eclipse.jdt.annotation.NonNullByDefault;
