package org.ohmbeam.core.internal.provisional;

import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/**
 * A solver whose work can be divided into independent tasks, such as the jobs of a cluster.
 * Wherever the tasks run, assembling their results gives exactly the result of {@link
 * Solver#solve}.
 */
public interface Divisible {
  /** The number of tasks into which this problem divides. */
  int tasks(Earth earth, Survey survey, Settings settings);

  /** Runs the task with this index. Only {@link #assemble} knows what the returned numbers mean. */
  double[] task(Earth earth, Survey survey, Settings settings, int index, Progress progress);

  /** Builds the solution from the results of all tasks, in the order of their indices. */
  Solver.Solution assemble(
      Earth earth, Survey survey, Settings settings, List<double[]> results, Progress progress);
}
