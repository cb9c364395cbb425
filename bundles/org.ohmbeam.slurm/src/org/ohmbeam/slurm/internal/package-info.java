@NonNullByDefault
package org.ohmbeam.slurm.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
