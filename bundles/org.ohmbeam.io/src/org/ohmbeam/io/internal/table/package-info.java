/** Ohmbeam's own CSV tables of data, models and points. */
@NonNullByDefault
package org.ohmbeam.io.internal.table;

import org.eclipse.jdt.annotation.NonNullByDefault;
