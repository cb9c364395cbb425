/** The study editor: a map and a section to draw in, and tables of layers and scenarios. */
@NonNullByDefault
package org.ohmbeam.ui.editor.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
