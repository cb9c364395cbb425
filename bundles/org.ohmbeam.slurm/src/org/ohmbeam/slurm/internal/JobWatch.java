package org.ohmbeam.slurm.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Settings;

/**
 * Follows the jobs of one batch of tasks, and starts those that are missing. Jobs are named after
 * the tasks' folder, so a restarted client finds those that are still queued.
 */
final class JobWatch {
  private static final int LOG_LINES = 5;

  /** Reasons for which a job would wait for ever. */
  private static final String STUCK =
      "Partition(TimeLimit|NodeLimit|Config|Down|Inactive)|BadConstraints|.*Max.*PerJob.*|Invalid.*|JobHeld.*";

  /**
   * The last sign that a task was alive.
   *
   * @param array the id of the submission that it belongs to
   * @param nanos when it was seen, by this machine's clock
   * @param mark the modification time that the task's ".alive" file had then
   */
  private record Sign(String array, long nanos, long mark) {}

  private final Path folder;
  private final String prefix;
  private final List<Executor.Task> tasks;
  private final Settings settings;
  private final Slurm slurm;
  private final Submitter submitter;
  private final int[] starts;
  private final Map<Integer, Sign> signs = new HashMap<>();

  /**
   * How the latest job of a task ended, in words. A job that Slurm says has completed has no entry.
   */
  private final Map<Integer, String> deaths = new HashMap<>();

  /**
   * The jobs that were cancelled for their silence. On a dead node they may stay listed for long.
   */
  private final Set<String> abandoned = new HashSet<>();

  private long answered = System.nanoTime();
  private boolean cancelled;

  JobWatch(Path folder, List<Executor.Task> tasks, Settings settings, Slurm slurm) {
    this.folder = folder;
    this.tasks = tasks;
    this.settings = settings;
    this.slurm = slurm;
    prefix = "ohmbeam-" + Integer.toHexString(folder.toString().hashCode()) + "-";
    submitter = new Submitter(folder, prefix, tasks, settings, slurm);
    starts = new int[tasks.size()];
  }

  /**
   * Starts each task that has no result and is neither waiting nor alive. A fault of Slurm's
   * commands ends the run only if it lasts.
   */
  synchronized void tend(Progress progress) {
    if (cancelled) {
      return;
    }
    try {
      Set<Integer> queued = follow(slurm.queue(prefix), progress);
      // Listing a folder makes a network file system forget that a file was missing.
      folder.toFile().list();
      List<Integer> wanted =
          IntStream.range(0, tasks.size())
              .filter(
                  n -> !queued.contains(n) && isOverdue(n) && !Files.exists(tasks.get(n).result()))
              .boxed()
              .toList();
      wanted.forEach(this::requireRetry);
      submitter.submit(
          wanted, !queued.isEmpty(), (task, array) -> started(task, array, progress), progress);
      answered = System.nanoTime();
    } catch (Slurm.Refusal e) {
      if (secondsSince(answered) > settings.number(SlurmExecutor.PATIENCE)) {
        throw new InputException(
            "Slurm has failed for %s s: %s"
                .formatted(Math.round(secondsSince(answered)), e.getMessage()));
      }
    }
  }

  synchronized void cancel() {
    cancelled = true;
    List<String> arrays =
        signs.values().stream().map(Sign::array).filter(id -> !id.isEmpty()).distinct().toList();
    try {
      if (!arrays.isEmpty()) {
        slurm.call(Stream.concat(Stream.of("scancel", "--quiet"), arrays.stream()).toList());
      }
    } catch (Slurm.Refusal | InputException e) {
      // This is ignored, because it would hide the fault that stopped the run.
      return;
    }
  }

  /** Notes what the queue says, and returns the tasks that are waiting or alive. */
  private Set<Integer> follow(List<Slurm.Job> jobs, Progress progress) throws Slurm.Refusal {
    var queued = new HashSet<Integer>();
    for (Slurm.Job job : jobs) {
      int task = Integer.parseInt(job.name().substring(prefix.length())) + job.index();
      Sign sign = signs.get(task);
      if (job.hasEnded() || abandoned.contains(job.id())) {
        if (sign != null && sign.array.equals(job.array()) && !job.state().equals("COMPLETED")) {
          deaths.putIfAbsent(task, death(job));
        }
        continue;
      }
      queued.add(task);
      boolean running = job.state().equals("RUNNING");
      long mark = running ? file(task, ".alive").toFile().lastModified() : 0;
      if (sign == null || !running || mark != sign.mark || !sign.array.equals(job.array())) {
        signs.put(task, new Sign(job.array(), System.nanoTime(), mark));
      }
      if (job.state().equals("PENDING") && job.reason().matches(STUCK)) {
        progress.warn("Slurm holds the jobs back, and gives the reason " + job.reason() + ".");
      }

      if (sign != null
          && sign.array.equals(job.array())
          && running
          && mark == sign.mark
          && secondsSince(sign.nanos) > settings.number(SlurmExecutor.PATIENCE)) {
        slurm.call(List.of("scancel", job.id()));
        submitter.silentNodes.add(job.node());
        deaths.put(task, "fell silent on " + job.node());
        abandoned.add(job.id());
        queued.remove(task);
      }
    }
    return queued;
  }

  private static String death(Slurm.Job job) {
    String advice =
        job.state().equals("TIMEOUT")
            ? "; raise 'time-limit'"
            : job.state().equals("OUT_OF_MEMORY") ? "; raise 'memory'" : "";
    return "ended as " + job.state() + (job.node().isEmpty() ? "" : " on " + job.node()) + advice;
  }

  /**
   * The result of a job that did not fail may appear late on a network file system, so it is
   * awaited.
   */
  private boolean isOverdue(int task) {
    Sign sign = signs.get(task);
    return sign == null
        || deaths.containsKey(task)
        || secondsSince(sign.nanos) > settings.number(SlurmExecutor.PATIENCE);
  }

  private void requireRetry(int task) {
    if (starts[task] > settings.count(SlurmExecutor.RETRIES)) {
      throw new InputException(
          "task %s failed %s times, and last %s; %s ends: %s"
              .formatted(task, starts[task], fate(task), file(task, ".log"), tail(task)));
    }
  }

  private void started(int task, String array, Progress progress) {
    if (starts[task]++ > 0) {
      progress.warn("Task %s %s. It is started again.".formatted(task, fate(task)));
    }
    deaths.remove(task);
    signs.put(task, new Sign(array, System.nanoTime(), 0));
    answered = System.nanoTime();
  }

  private String fate(int task) {
    return deaths.getOrDefault(task, "left no result");
  }

  private String tail(int task) {
    try {
      List<String> lines =
          new String(Files.readAllBytes(file(task, ".log")), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.startsWith("\tat "))
              .toList();
      return String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()));
    } catch (IOException e) {
      return "it was never written; do the nodes see this folder?";
    }
  }

  private Path file(int task, String suffix) {
    return folder.resolve(task + suffix);
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
