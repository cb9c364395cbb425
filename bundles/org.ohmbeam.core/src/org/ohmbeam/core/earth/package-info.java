/** Resistivity models. Units are SI, z is positive down, and the sea surface is at z = 0. */
@NonNullByDefault
package org.ohmbeam.core.earth;

import org.eclipse.jdt.annotation.NonNullByDefault;
