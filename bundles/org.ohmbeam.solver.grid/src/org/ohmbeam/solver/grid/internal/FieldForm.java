package org.ohmbeam.solver.grid.internal;

/** Which field is solved for on the grid, and how it reaches the receivers. */
public enum FieldForm {
  /** The total field is solved for, with the source's current placed on the grid's edges. */
  TOTAL,

  /**
   * The secondary field, which is the total less that of the level layers, is solved for and is
   * interpolated to the receivers.
   */
  SECONDARY,

  /**
   * The secondary field is solved for, and its scattering currents are carried to the receivers by
   * the layers' Green's tensors (Yoon 2016).
   */
  HYBRID
}
