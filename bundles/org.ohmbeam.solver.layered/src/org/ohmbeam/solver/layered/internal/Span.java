package org.ohmbeam.solver.layered.internal;

/**
 * The depths, in metres, of the source or the receiver of a Green's function. A span is either a
 * single depth or a horizontal sheet within one layer, over which the function is averaged. The
 * integral solver needs such means for its cells.
 *
 * @param degree 0 for the plain mean, or 1 for the mean weighted by the ramp Z = 2√3 (z -
 *     centre)/thickness
 */
public record Span(double top, double bottom, int degree) {
  public static Span point(double z) {
    return new Span(z, z, 0);
  }

  double thickness() {
    return bottom - top;
  }

  double centre() {
    return (top + bottom) / 2;
  }

  /** The vertical distance between the nearest parts of two spans, in metres. */
  public double gapTo(Span other) {
    return Math.max(0, Math.max(top - other.bottom, other.top - bottom));
  }

  /** (-1)^degree: the sign that the weight takes when the sheet is turned upside down. */
  int parity() {
    return 1 - 2 * degree;
  }
}
