/** The HDF5 files of emg3d. */
@NonNullByDefault
package org.ohmbeam.io.internal.emg3d;

import org.eclipse.jdt.annotation.NonNullByDefault;
