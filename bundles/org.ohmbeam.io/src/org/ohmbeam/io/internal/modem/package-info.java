/** The data and models of ModEM. */
@NonNullByDefault
package org.ohmbeam.io.internal.modem;

import org.eclipse.jdt.annotation.NonNullByDefault;
