/** The Data view: gathers, pseudosections and the table of data, with their masks. */
@NonNullByDefault
package org.ohmbeam.ui.views.internal.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
