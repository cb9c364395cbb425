package org.ohmbeam.core.internal.provisional;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Inputs;

/**
 * Models the data of one survey for any model of a {@link ModelSpace}, and differentiates them with
 * respect to that model. An analysis obtains an instance from {@link #of}. Results bypass the cache
 * of solutions, so an analysis may try as many models as it likes.
 */
public interface Sensitivities {
  /** The inputs of an analysis that Ohmbeam runs implement this. */
  interface Provider {
    /** See {@link Sensitivities#of}. */
    Sensitivities sensitivities(SensitivityProblem problem);
  }

  /**
   * Sets up a problem with the solver that it names. A solver that has no derivatives of its own
   * for layers and bodies gets {@link FiniteDifferences}. Solves go to a cluster if the run's other
   * solves do. Throws {@link InputException} if the solver does not suit.
   */
  static Sensitivities of(Inputs inputs, SensitivityProblem problem) {
    if (inputs instanceof Provider provider) {
      return provider.sensitivities(problem);
    }
    throw new InputException("derivatives are available only in a study or from the command line");
  }

  /**
   * The data and their derivatives at one model. This call is quick: nothing is solved until the
   * linearisation is asked for something.
   *
   * @param model one value for each entry of the problem's space; it must not be changed afterwards
   * @param progress follows, and can cancel, each request to the linearisation
   */
  Linearisation at(double[] model, Progress progress);

  /** The linearisation at a model, with no reports of progress. */
  default Linearisation at(double[] model) {
    return at(model, Progress.NONE);
  }

  /** How many solves it takes to model the data once. It is a measure of cost. */
  default int solves() {
    return 1;
  }

  /** How many more solves all rows of J take. */
  default int solvesOfRows() {
    return 0;
  }
}
