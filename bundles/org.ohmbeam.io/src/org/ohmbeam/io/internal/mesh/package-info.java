/** Models as cells: UBC and VTK files, and what the other cell formats share. */
@NonNullByDefault
package org.ohmbeam.io.internal.mesh;

import org.eclipse.jdt.annotation.NonNullByDefault;
