package org.ohmbeam.core.spi;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Results;

/** Turns data sets into results. Extension point: {@code org.ohmbeam.core.analyses}. */
public interface Analysis extends Method {
  /**
   * Runs the analysis. Throws {@link org.ohmbeam.core.InputException} if the settings do not suit
   * the data.
   *
   * @param settings the checked values of {@link #parameters}
   * @param inputs gives the data and the earths that those values name
   */
  Results run(Settings settings, Inputs inputs, Progress progress);

  /** Whether it may take minutes, so that the workbench runs it only when asked to. */
  default boolean isSlow() {
    return false;
  }

  /**
   * Estimates the time and the memory of a {@linkplain #isSlow slow} analysis on two cores, to
   * within a factor of about three. This method must be quick.
   *
   * @param survey the rows of the data that it would analyse
   */
  default Solver.Cost cost(Survey survey, Settings settings) {
    double solves =
        survey.frequencies().size() * Math.min(survey.sources().size(), survey.receivers().size());
    return new Solver.Cost(30 + 4 * solves, 1e9 + 2e7 * solves);
  }
}
