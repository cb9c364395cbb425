package org.ohmbeam.solver.layered.internal;

/**
 * One end of a Green's function: a single depth, or the mean over a sheet within one layer. The
 * mean is weighted by 1 (degree 0) or by Z = 2√3 (z - centre)/thickness (degree 1).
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
