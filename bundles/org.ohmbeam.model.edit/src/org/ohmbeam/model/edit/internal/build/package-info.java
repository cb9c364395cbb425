/**
 * Makes, copies and arranges the objects of a study. Run all of it inside an edit of the history.
 */
@NonNullByDefault
package org.ohmbeam.model.edit.internal.build;

import org.eclipse.jdt.annotation.NonNullByDefault;
