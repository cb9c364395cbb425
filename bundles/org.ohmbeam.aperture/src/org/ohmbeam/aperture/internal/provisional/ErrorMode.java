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

  /**
   * Adds Eᴴ x over these rows to the numbers, where E is this error's matrix. Its own numbers begin
   * at the index {@code first}.
   */
  public void project(int[] rows, Values x, Values numbers, int first) {
    for (int row : rows) {
      double re = shape.re()[row] * x.re()[row] + shape.im()[row] * x.im()[row];
      double im = shape.re()[row] * x.im()[row] - shape.im()[row] * x.re()[row];
      for (int k = 0; k < loadings.width(); k++) {
        int n = first + loadings.index(row, k);
        numbers.re()[n] += loadings.weight(row, k) * re;
        numbers.im()[n] += loadings.weight(row, k) * im;
      }
    }
  }

  /** Adds E u to these rows of a sum, where u are the numbers from the index {@code first} on. */
  public void spread(int[] rows, Values numbers, int first, Values sum) {
    for (int row : rows) {
      double re = 0;
      double im = 0;
      for (int k = 0; k < loadings.width(); k++) {
        int n = first + loadings.index(row, k);
        re += loadings.weight(row, k) * numbers.re()[n];
        im += loadings.weight(row, k) * numbers.im()[n];
      }
      sum.re()[row] += re * shape.re()[row] - im * shape.im()[row];
      sum.im()[row] += re * shape.im()[row] + im * shape.re()[row];
    }
  }
}
