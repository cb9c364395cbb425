/** The study editor, its jobs, and what the views share. */
@NonNullByDefault
package org.ohmbeam.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
