package org.ohmbeam.ui.scene.internal;

/**
 * What the slider of the 3D view can set. Each has a value from 0 to 1, and all but the last can be
 * switched off.
 */
enum Dial {
  SLICE_X("Slice across x"),
  SLICE_Y("Slice across y"),
  SLICE_Z("Depth slice"),
  ISOSURFACE("Isosurface"),
  EXAGGERATION("Vertical exaggeration");

  final String label;

  Dial(String label) {
    this.label = label;
  }

  /** Whether it is a slice, whose axis is then its ordinal. */
  boolean isSlice() {
    return ordinal() < 3;
  }
}
