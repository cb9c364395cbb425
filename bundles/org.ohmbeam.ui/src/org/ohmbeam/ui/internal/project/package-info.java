/** Ohmbeam's projects in the workspace, and the markers on their studies. */
@NonNullByDefault
package org.ohmbeam.ui.internal.project;

import org.eclipse.jdt.annotation.NonNullByDefault;
