/** Lets a program edit and run a study. This API is provisional: a later release may change it. */
@NonNullByDefault
package org.ohmbeam.model.edit.internal.provisional;

import org.eclipse.jdt.annotation.NonNullByDefault;
