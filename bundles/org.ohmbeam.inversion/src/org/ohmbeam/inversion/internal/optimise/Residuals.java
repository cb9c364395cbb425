package org.ohmbeam.inversion.internal.optimise;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.inversion.internal.provisional.ModelMap;

/** The misfit of some data as a function of an inversion's unknowns. */
public interface Residuals {
  ModelMap map();

  /** The residual, in standard deviations, and its derivatives with respect to the unknowns. */
  Linearisation at(double[] unknowns, Progress progress);

  default double[] residual(double[] unknowns, Progress progress) {
    return at(unknowns, progress).values();
  }
}
