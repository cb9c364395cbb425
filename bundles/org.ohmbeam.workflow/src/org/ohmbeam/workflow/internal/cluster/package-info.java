/** Sends solves to other machines through a shared folder. */
@NonNullByDefault
package org.ohmbeam.workflow.internal.cluster;

import org.eclipse.jdt.annotation.NonNullByDefault;
