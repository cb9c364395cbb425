/** The 3D view, which is drawn in software and so needs no OpenGL. */
@NonNullByDefault
package org.ohmbeam.ui.scene.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
