/** Writes values as bytes, and names results by a hash of their inputs. */
@NonNullByDefault
package org.ohmbeam.core.internal.codec;

import org.eclipse.jdt.annotation.NonNullByDefault;
