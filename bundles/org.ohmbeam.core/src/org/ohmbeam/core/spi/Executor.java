package org.ohmbeam.core.spi;

import java.nio.file.Path;
import java.util.List;
import org.ohmbeam.core.Progress;

/**
 * Runs solver tasks on other machines that see the same files. Extension point: {@code
 * org.ohmbeam.core.executors}.
 *
 * <p>A task is a command that ends by making its result appear in one step. Running it twice, even
 * at once, does no harm.
 */
public interface Executor extends Method {
  /** A command line, and the file that exists once it has succeeded. */
  record Task(List<String> command, Path result) {}

  /**
   * Returns once every task's result exists. A result that is there already is not made again, and
   * what an earlier call has left running should be awaited. On cancellation the tasks are stopped.
   *
   * @param folder belongs to these tasks, and is named by their content; the executor may keep
   *     files in it
   * @throws InputException if the tasks cannot be started, or keep failing
   */
  void run(Path folder, List<Task> tasks, Settings settings, Progress progress);
}
