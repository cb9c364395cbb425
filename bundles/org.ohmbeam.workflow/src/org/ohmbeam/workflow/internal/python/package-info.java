/**
 * What the Python package calls. It passes plain arrays, since a call for each datum would be slow.
 */
@NonNullByDefault
package org.ohmbeam.workflow.internal.python;

import org.eclipse.jdt.annotation.NonNullByDefault;
