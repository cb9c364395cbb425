package org.ohmbeam.slurm.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Settings;

/**
 * Runs a range of tasks as one Slurm job array. The array is named after the tasks' folder, so a
 * restarted client finds the jobs that are still queued.
 */
final class JobArray {
  /**
   * On a network file system, a result may appear this many seconds after its job has left the
   * queue.
   */
  private static final double LAG_SECONDS = 3;

  private static final int LOG_LINES = 5;

  /**
   * The last sign that a task was alive.
   *
   * @param nanos when it was seen, by this machine's clock
   * @param mark the modification time that the task's ".alive" file had then
   */
  private record Sign(long nanos, long mark) {}

  private final Path folder;
  private final String name;
  private final int first;
  private final List<Executor.Task> tasks;
  private final Settings settings;
  private final Slurm slurm;
  private final int[] starts;
  private final Map<Integer, Sign> signs = new HashMap<>();
  private final Set<String> silentNodes = new TreeSet<>();
  private long answered = System.nanoTime();
  private boolean cancelled;

  JobArray(Path folder, int first, List<Executor.Task> tasks, Settings settings, Slurm slurm) {
    this.folder = folder;
    this.first = first;
    this.tasks = tasks;
    this.settings = settings;
    this.slurm = slurm;
    name = "ohmbeam-" + Integer.toHexString(folder.toString().hashCode()) + "-" + first;
    starts = new int[tasks.size()];
  }

  /** Starts each task that has no result and is neither waiting nor alive. */
  synchronized void tend(Progress progress) {
    Optional<List<Slurm.Job>> queue = cancelled ? Optional.empty() : slurm.queue(name);
    if (queue.isEmpty()) {
      if (secondsSince(answered) > settings.number(SlurmExecutor.PATIENCE)) {
        throw new InputException("Slurm's controller does not answer");
      }
      return;
    }
    answered = System.nanoTime();
    var queued = new HashSet<Integer>();
    for (Slurm.Job job : queue.get()) {
      long mark = file(job.index(), ".alive").toFile().lastModified();
      Sign sign = signs.get(job.index());
      if (sign == null || !job.running() || mark != sign.mark) {
        signs.put(job.index(), new Sign(System.nanoTime(), mark));
      } else if (secondsSince(sign.nanos) > settings.number(SlurmExecutor.PATIENCE)) {
        silentNodes.add(job.node());
        slurm.call(List.of("scancel", job.id()));
        continue;
      }
      queued.add(job.index());
    }
    List<Integer> wanted =
        IntStream.range(0, tasks.size())
            .filter(n -> !queued.contains(n) && !Files.exists(tasks.get(n).result()))
            .filter(this::isOverdue)
            .boxed()
            .toList();
    for (int n : wanted) {
      if (starts[n] > settings.count(SlurmExecutor.RETRIES)) {
        throw new InputException(
            "task %s failed %s times; %s ends: %s"
                .formatted(first + n, starts[n], file(n, ".log"), tail(n)));
      }
      if (starts[n]++ > 0) {
        progress.warn("Task " + (first + n) + " failed or was lost, and is started again.");
      }
      signs.put(n, new Sign(System.nanoTime(), file(n, ".alive").toFile().lastModified()));
    }
    if (!wanted.isEmpty()) {
      submit(wanted);
    }
  }

  synchronized void cancel() {
    cancelled = true;
    try {
      slurm.call(List.of("scancel", "--name=" + name, "--user=" + System.getProperty("user.name")));
    } catch (InputException e) {
      // Ignore this, because it would hide the fault that stopped the run.
      return;
    }
  }

  /**
   * The shell script of the array, in which every path and argument is quoted. While a task runs,
   * the script touches its ".alive" file every two seconds.
   */
  String script() {
    var text =
        new StringBuilder(
            "#!/bin/sh\ncd "
                + quoted(folder.toString())
                + " || exit\ncase $SLURM_ARRAY_TASK_ID in\n");
    for (int n = 0; n < tasks.size(); n++) {
      text.append(
          "  "
              + n
              + ") set -- "
              + tasks.get(n).command().stream()
                  .map(JobArray::quoted)
                  .collect(Collectors.joining(" "))
              + " ;;\n");
    }
    return text
        + """
 esac
 task=$((%s + SLURM_ARRAY_TASK_ID))
 exec >"$task.log" 2>&1
 while [ -d "$PWD" ] && touch "$task.alive"; do sleep 2; done &
 trap 'kill $! 2>/dev/null' EXIT
 # Where Slurm does not confine a job, Java would take the whole node's cores and memory for its own.
 export JDK_JAVA_OPTIONS="-XX:ActiveProcessorCount=${SLURM_CPUS_PER_TASK:-1}${SLURM_MEM_PER_NODE:+ -XX:MaxRAM=${SLURM_MEM_PER_NODE}m}"
 [ "${SLURM_MEM_PER_NODE:-0}" -ge 256 ] || JDK_JAVA_OPTIONS=${JDK_JAVA_OPTIONS%%%% *}
 "$@"
 """
            .formatted(first);
  }

  static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /** Shortens a list such as 0,1,2,5 to "0-2,5", because Slurm limits its length. */
  static String ranges(List<Integer> rising) {
    var text = new StringBuilder();
    for (int n = 0; n < rising.size(); n++) {
      boolean follows = n > 0 && rising.get(n - 1) + 1 == rising.get(n);
      if (!follows || n + 1 == rising.size() || rising.get(n) + 1 != rising.get(n + 1)) {
        text.append(n == 0 ? "" : follows ? "-" : ",").append(rising.get(n));
      }
    }
    return text.toString();
  }

  private void submit(List<Integer> indices) {
    Path script = folder.resolve("job-" + first + ".sh");
    AtomicFile.write(script, out -> out.write(script().getBytes(StandardCharsets.UTF_8)));
    var command =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--job-name=" + name,
                "--array=" + ranges(indices),
                "--ntasks=1",
                "--cpus-per-task=" + settings.count(SlurmExecutor.CPUS),
                "--no-requeue",
                "--output=/dev/null"));
    Map.of(
            SlurmExecutor.PARTITION,
            "--partition=",
            SlurmExecutor.ACCOUNT,
            "--account=",
            SlurmExecutor.MEMORY,
            "--mem=",
            SlurmExecutor.TIME,
            "--time=")
        .forEach(
            (parameter, flag) -> {
              if (settings.has(parameter)) {
                command.add(flag + settings.text(parameter));
              }
            });
    try {
      slurm.call(
          Stream.of(
                  command,
                  silentNodes.isEmpty()
                      ? List.<String>of()
                      : List.of("--exclude=" + String.join(",", silentNodes)),
                  List.of(script.toString()))
              .flatMap(List::stream)
              .toList());
    } catch (InputException e) {
      if (silentNodes.isEmpty()) {
        throw e;
      }
      // The excluded nodes may be all that the cluster has, so try again without excluding any.
      silentNodes.clear();
      submit(indices);
    }
  }

  private boolean isOverdue(int task) {
    Sign sign = signs.get(task);
    return sign == null || secondsSince(sign.nanos) > LAG_SECONDS;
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
    return folder.resolve(first + task + suffix);
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
