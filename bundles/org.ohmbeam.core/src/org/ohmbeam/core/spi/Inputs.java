package org.ohmbeam.core.spi;

import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;

/** What an analysis may ask for. A name is the value of one of its data parameters. */
public interface Inputs {
  /** The data set of this name, read or simulated. */
  DataSet data(String name, Progress progress);

  /** The same; but if the name is that of an earth alone, its data are simulated for the survey. */
  DataSet data(String name, Survey survey, Progress progress);

  /** The named data before noise was added, if they were simulated with noise. */
  default Optional<DataSet> withoutNoise(String name) {
    return Optional.empty();
  }

  /** The earth of this name, or that over which the named data are simulated, if there is one. */
  Optional<Earth> earth(String name);

  /** Noise-free data from the solver that suits. Equal problems are solved once. */
  DataSet simulate(Earth earth, Survey survey, Progress progress);

  /** The same over the earth of this name, with the solver and the settings of that simulation. */
  default DataSet simulate(String name, Survey survey, Progress progress) {
    return simulate(
        earth(name)
            .orElseThrow(
                () -> new InputException("'" + name + "' is not a simulation or a scenario")),
        survey,
        progress);
  }

  /** The noise to assume where data carry no errors. */
  Noise noise();
}
