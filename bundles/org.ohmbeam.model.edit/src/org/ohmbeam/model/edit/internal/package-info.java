/** Edits a study, with undo and without a user interface. */
@NonNullByDefault
package org.ohmbeam.model.edit.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
