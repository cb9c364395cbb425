package org.ohmbeam.aperture.internal.provisional;

/**
 * An error that is linear in standard normal numbers u. It changes the value of a row by shape × Σ
 * weight × u, where the loadings give the weights.
 *
 * @param shape the change of each row for one standard deviation, in the unit of the data. A row
 *     where it is NaN cannot be judged, and is left out of every sum.
 */
public record ErrorMode(Cause cause, Values shape, Loadings loadings, Drawn drawn) {
  /** How null runs draw the numbers. */
  public enum Drawn {
    REAL,
    /** As complex numbers of unknown phase, with a mean square of 1. */
    CIRCULAR,
    /** Not at all, because the source adds a draw of its own for which this mode only stands in. */
    ELSEWHERE
  }

  /** An error whose numbers are real. */
  public ErrorMode(Cause cause, Values shape, Loadings loadings) {
    this(cause, shape, loadings, Drawn.REAL);
  }
}
