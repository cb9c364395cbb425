package org.ohmbeam.core.spi;

import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;

/**
 * Gives an analysis its data and earths, and runs solvers for it. Each name that is passed here is
 * the value of one of the analysis's data parameters.
 */
public interface Inputs {
  /** The data set of this name, read or simulated. */
  DataSet data(String name, Progress progress);

  /**
   * The data set of this name. If the name is that of an earth without data, such as a scenario,
   * its data are simulated for the given survey.
   */
  DataSet data(String name, Survey survey, Progress progress);

  /** The named data before noise was added, if they were simulated with noise. */
  default Optional<DataSet> withoutNoise(String name) {
    return Optional.empty();
  }

  /** The earth of this name, or that over which the named data are simulated, if there is one. */
  Optional<Earth> earth(String name);

  /**
   * Simulates noise-free data with the fastest suitable solver and its default settings. Equal
   * problems are solved only once.
   */
  DataSet simulate(Earth earth, Survey survey, Progress progress);

  /**
   * Simulates noise-free data over the earth of this name. If the name is that of a simulation, its
   * solver and settings are used.
   */
  default DataSet simulate(String name, Survey survey, Progress progress) {
    return simulate(
        earth(name)
            .orElseThrow(
                () -> new InputException("'" + name + "' is not a simulation or a scenario")),
        survey,
        progress);
  }

  /**
   * Noise-free data over any earth, from the solver and the settings that made the named data. Use
   * it for data that are compared with those, so that the solver's errors are alike in both. If the
   * named data were not simulated, the solver is the one that suits.
   */
  default DataSet simulateLike(String name, Earth earth, Survey survey, Progress progress) {
    return simulate(earth, survey, progress);
  }

  /** The noise to assume where data carry no errors. */
  Noise noise();
}
