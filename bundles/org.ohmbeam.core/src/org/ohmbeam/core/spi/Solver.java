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
  /** Of the solvers that have no objection, the one of lowest rank, the fastest, is chosen. */
  int rank();

  /** Why this solver cannot handle the problem well; empty if it can. This must be quick. */
  Optional<String> objection(Earth earth, Survey survey);

  /** A value for every row. Throws {@link InputException} with the objection, if there is one. */
  Solution solve(Earth earth, Survey survey, Settings settings, Progress progress);

  /** What a solve will roughly take on two cores. This must be quick. */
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

    /** Of this work and then another. */
    public Cost then(Cost other) {
      return new Cost(seconds + other.seconds, Math.max(bytes, other.bytes));
    }
  }

  /** Modelled data, with figures such as the cell size and the estimated error. */
  record Solution(DataSet data, List<Merit> merits) {}
}
