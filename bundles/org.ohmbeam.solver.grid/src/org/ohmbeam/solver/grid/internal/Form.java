package org.ohmbeam.solver.grid.internal;

/** What the grid solves for, and how that reaches the receivers. */
enum Form {
  /** The whole field, with the source's current on the edges. */
  TOTAL,

  /** The field less that of the level layers, read off the grid. */
  SECONDARY,

  /** The same, but carried to the receivers by the layers' Green's tensors (Yoon 2016). */
  HYBRID
}
