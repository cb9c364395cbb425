/** Reads, writes and validates studies, and turns them into immutable snapshots. */
@NonNullByDefault
package org.ohmbeam.model.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
