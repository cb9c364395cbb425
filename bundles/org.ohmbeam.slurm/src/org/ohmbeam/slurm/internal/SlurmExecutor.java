package org.ohmbeam.slurm.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Runs tasks as Slurm job arrays. It needs sbatch, squeue and scancel, and no accounting database.
 */
public final class SlurmExecutor implements Executor {
  static final Parameter PARTITION =
      Parameter.text("partition", "Slurm's partition; by default the cluster's.");
  static final Parameter ACCOUNT = Parameter.text("account", "The account to charge.");
  static final Parameter MEMORY =
      Parameter.text("memory", "The memory of each task, in Slurm's notation, such as 8G.")
          .labelled("Memory per task");
  static final Parameter TIME =
      Parameter.text(
          "time-limit",
          "The longest that a task may take, in Slurm's notation, such as 30 (minutes) or 2:00:00.");
  static final Parameter CPUS =
      Parameter.count("cpus", 1, 4096, "The cores of each task.")
          .orElse(1)
          .labelled("Cores per task");
  static final Parameter RETRIES =
      Parameter.count("retries", 0, 100, "How often a task that fails or is lost is started again.")
          .orElse(2);
  static final Parameter PATIENCE =
      Parameter.number(
              "patience",
              "s",
              5,
              1e6,
              "A running task that gives no sign of life for this long is taken to be lost, and is started again. A late result and a fault of Slurm are awaited as long.")
          .orElse(120)
          .labelled("Longest silence");

  private static final long LONGEST_POLL_MILLIS = 10_000;
  private static final long NAP_MILLIS = 100;

  @Override
  public String id() {
    return "slurm";
  }

  @Override
  public String title() {
    return "Slurm job arrays";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(PARTITION, ACCOUNT, MEMORY, TIME, CPUS, RETRIES, PATIENCE);
  }

  @Override
  public void run(Path folder, List<Task> tasks, Settings settings, Progress progress) {
    run(folder, tasks, settings, new Slurm(), progress);
  }

  static void run(
      Path folder, List<Task> tasks, Settings settings, Slurm slurm, Progress progress) {
    var jobs = new JobWatch(folder, tasks, settings, slurm);
    // Ctrl-C cancels the jobs. If the client is killed, they keep running and the next client
    // picks them up.
    var hook = new Thread(jobs::cancel);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      long start = System.nanoTime();
      long nextPoll = start;
      List<Task> missing = tasks;
      while (true) {
        missing = missing.stream().filter(task -> !Files.exists(task.result())).toList();
        if (missing.isEmpty()) {
          return;
        }
        progress.check();
        progress.report(
            1 - missing.size() / (double) tasks.size(),
            "Slurm: %s of %s tasks done".formatted(tasks.size() - missing.size(), tasks.size()));
        if (System.nanoTime() - nextPoll >= 0) {
          jobs.tend(progress);
          nextPoll = System.nanoTime() + pollInterval(System.nanoTime() - start);
        }
        Thread.sleep(NAP_MILLIS + missing.size());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      jobs.cancel();
      throw new CancellationException();
    } catch (CancellationException | InputException e) {
      jobs.cancel();
      throw e;
    } finally {
      forget(hook);
    }
  }

  /**
   * The wait before the controller is asked again. It grows with the run, to spare the controller.
   * Both are in nanoseconds.
   */
  private static long pollInterval(long elapsed) {
    return 1_000_000 * Math.min(LONGEST_POLL_MILLIS, 1000 + elapsed / 30_000_000);
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Java is ending, and the hook is doing its work.
      return;
    }
  }
}
