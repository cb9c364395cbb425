/** Forms whose fields are derived from parameters and from the attributes of a study. */
@NonNullByDefault
package org.ohmbeam.ui.internal.form;

import org.eclipse.jdt.annotation.NonNullByDefault;
