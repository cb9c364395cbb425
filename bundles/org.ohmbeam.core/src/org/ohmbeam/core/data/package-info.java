/** Surveys and their data: per unit source moment, with time factor exp(+iωt). */
@NonNullByDefault
package org.ohmbeam.core.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
