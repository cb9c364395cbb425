/** The wizards that make projects and studies. */
@NonNullByDefault
package org.ohmbeam.ui.internal.wizard;

import org.eclipse.jdt.annotation.NonNullByDefault;
