/** What an analysis returns: tables, figures and figures of merit. */
@NonNullByDefault
package org.ohmbeam.core.result;

import org.eclipse.jdt.annotation.NonNullByDefault;
