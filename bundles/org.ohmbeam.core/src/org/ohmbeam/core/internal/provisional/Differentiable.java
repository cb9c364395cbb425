package org.ohmbeam.core.internal.provisional;

import java.util.Optional;
import org.ohmbeam.core.spi.Settings;

/** A {@link Solver} that computes derivatives of its own implements this interface as well. */
public interface Differentiable {
  /**
   * Sets up a problem. Throws {@link InputException} if the solver cannot model it.
   *
   * @param settings the problem's settings that this solver knows, checked
   * @return empty if the solver has no derivatives for the problem's kind of {@link ModelSpace}
   */
  Optional<Sensitivities> sensitivities(SensitivityProblem problem, Settings settings);
}
