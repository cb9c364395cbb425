package org.ohmbeam.aperture.internal;

import java.util.List;
import org.ohmbeam.core.Complex;

/** What the data would be without a target. */
interface Baseline {
  /**
   * The background of one datum.
   *
   * @param bias its change for one standard deviation of an error that all data share
   * @param slack the size of a further such error whose phase is unknown, so that no sum cancels it
   * @param variance E|n|² of its own noise, if it was measured
   */
  record Expected(Complex value, Complex bias, double slack, double variance) {
    static final Expected UNKNOWN = new Expected(Complex.NAN, Complex.ZERO, 0, 0);
  }

  /** One entry for each row of the trace; the value is NaN where the background is unknown. */
  List<Expected> expect(Trace trace);

  /** What bias and slack stand for, such as "a 5 % background error"; empty if there is none. */
  String bias();

  /** A sentence on what the statistics cannot cover; empty if there is nothing to add. */
  String caveat();
}
