/** Surveys and their data. Fields are per unit source moment, with the time factor exp(+iωt). */
@NonNullByDefault
package org.ohmbeam.core.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
