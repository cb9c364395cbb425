package org.ohmbeam.core.internal;

import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/**
 * A solver whose work falls into tasks that can run anywhere, and then give the very result of
 * {@link Solver#solve}.
 */
public interface Divisible {
  int tasks(Earth earth, Survey survey, Settings settings);

  double[] task(Earth earth, Survey survey, Settings settings, int index, Progress progress);

  /** From the result of each task, in order. */
  Solver.Solution assemble(
      Earth earth, Survey survey, Settings settings, List<double[]> results, Progress progress);
}
