package org.ohmbeam.core.spi;

import java.nio.file.Path;
import java.util.List;
import org.ohmbeam.core.Progress;

/**
 * Runs solver tasks on other machines that see the same files. Extension point: {@code
 * org.ohmbeam.core.executors}.
 *
 * <p>A task is a command whose last act is to create its result file atomically. It is therefore
 * safe to run a task twice, even at the same time.
 */
public interface Executor extends Method {
  /** A command line, and the file that exists once it has succeeded. */
  record Task(List<String> command, Path result) {}

  /**
   * Runs the tasks, and returns once every result file exists. An executor skips a task whose
   * result is already there, and should wait for one that an earlier call has left running. On
   * cancellation it stops the tasks.
   *
   * @param folder a folder for these tasks alone, in which the executor may keep files. The same
   *     tasks always get the same folder.
   * @throws InputException if the tasks cannot be started, or keep failing
   */
  void run(Path folder, List<Task> tasks, Settings settings, Progress progress);
}
