/** An open study, with its results, its selection and the job that computes for it. */
@NonNullByDefault
package org.ohmbeam.ui.internal.session;

import org.eclipse.jdt.annotation.NonNullByDefault;
