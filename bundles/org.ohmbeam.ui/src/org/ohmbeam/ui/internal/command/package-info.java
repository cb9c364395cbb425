/** The commands of the menus, the toolbar and the keys. */
@NonNullByDefault
package org.ohmbeam.ui.internal.command;

import org.eclipse.jdt.annotation.NonNullByDefault;
