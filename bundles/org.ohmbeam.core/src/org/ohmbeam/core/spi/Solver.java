package org.ohmbeam.core.spi;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.result.Merit;

/**
 * Computes fields from an earth and a survey. Extension point: {@code org.ohmbeam.core.solvers}.
 */
public interface Solver extends Method {
  /**
   * The solver's place in the automatic choice, where faster solvers have lower ranks. Of the
   * solvers that have no {@link #objection}, the one of lowest rank is chosen.
   */
  int rank();

  /**
   * The reason why this solver cannot handle the problem well, or empty if it can. This method must
   * be quick.
   */
  Optional<String> objection(Earth earth, Survey survey);

  /**
   * Computes the field for every row of the survey, per unit source moment. Throws {@link
   * InputException} with the {@link #objection}, if there is one.
   */
  Solution solve(Earth earth, Survey survey, Settings settings, Progress progress);

  /** Estimates the time and the memory of a solve on two cores. This method must be quick. */
  default Cost cost(Earth earth, Survey survey, Settings settings) {
    return new Cost(5e-6 * survey.size(), 64.0 * survey.size());
  }

  /** The finest grid that a solve would use at the survey's highest frequency, if it uses one. */
  default Optional<Grid> grid(Earth earth, Survey survey, Settings settings) {
    return Optional.empty();
  }

  /** An estimate of time and of memory. */
  record Cost(double seconds, double bytes) {
    public static final Cost NONE = new Cost(0, 0);

    /** The cost of this work followed by another: the times add, and the larger memory counts. */
    public Cost then(Cost other) {
      return new Cost(seconds + other.seconds, Math.max(bytes, other.bytes));
    }
  }

  /** Modelled data, with figures of merit such as the cell size and the estimated error. */
  record Solution(DataSet data, List<Merit> merits) {}
}
