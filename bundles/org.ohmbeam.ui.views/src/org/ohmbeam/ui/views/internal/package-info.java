/** Views on the study of the active editor. */
@NonNullByDefault
package org.ohmbeam.ui.views.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
