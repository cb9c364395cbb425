package org.ohmbeam.aperture.internal.data;

/** How a method sees the shots of a survey. */
public enum Layout {
  /** One line, from the first source of the table towards the last. */
  LINE,
  /** Parallel tow lines. */
  AREAL,
  /** The same, and towed receivers are normalised by their background. */
  DESIGNED,
  /** Lines in several directions, whose polarities the method sets itself. */
  CROSS,
  /** One sum over all the data, which needs no receivers that stand still. */
  JOINT
}
