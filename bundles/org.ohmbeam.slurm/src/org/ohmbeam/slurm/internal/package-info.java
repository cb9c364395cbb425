/** Runs solver tasks on a cluster, as Slurm job arrays. */
@NonNullByDefault
package org.ohmbeam.slurm.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
