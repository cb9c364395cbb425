package org.ohmbeam.slurm.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Settings;

/**
 * Submits tasks as job arrays. It learns the site's limits on the size of an array and on the
 * number of jobs from sbatch's refusals.
 */
final class Submitter {
  /** Slurm's own limit on an array's indices, unless the site has changed it. */
  private static final int LARGEST_ARRAY = 1000;

  private static final String TOO_WIDE = "invalid job array";
  private static final String TOO_MANY = "MaxSubmit|unable to accept job|temporarily unavailable";

  /**
   * Older releases of Slurm say only this, for a limit on the number of jobs as for one on time or
   * size.
   */
  private static final String POLICY = "violates accounting";

  private static final String FINAL =
      "invalid|unrecognized|not available|can not be satisfied|denied|not permitted|exceed";

  /** The nodes on which tasks fell silent. They are avoided. */
  final Set<String> silentNodes = new TreeSet<>();

  private final Path folder;
  private final String prefix;
  private final List<Executor.Task> tasks;
  private final Settings settings;
  private final Slurm slurm;

  /** An array's indices stay below this. At 1, plain jobs are submitted. */
  private int width = LARGEST_ARRAY;

  /** How many jobs the site is thought to accept at once. */
  private int room = LARGEST_ARRAY;

  /** A job's name is the prefix followed by the number of the task that has its array's index 0. */
  Submitter(Path folder, String prefix, List<Executor.Task> tasks, Settings settings, Slurm slurm) {
    this.folder = folder;
    this.prefix = prefix;
    this.tasks = tasks;
    this.settings = settings;
    this.slurm = slurm;
  }

  /**
   * Submits as many of the tasks as the site takes now.
   *
   * @param busy whether some of this batch's jobs are in the queue, whose end will make room
   * @param started is told each task that was submitted, with the id of its array
   * @throws Slurm.Refusal for a fault that may pass
   */
  void submit(
      List<Integer> rising, boolean busy, BiConsumer<Integer, String> started, Progress progress)
      throws Slurm.Refusal {
    for (int done = 0; done < rising.size(); ) {
      progress.check();
      int first = rising.get(done) / width * width;
      List<Integer> part =
          rising.stream().skip(done).limit(room).filter(task -> task < first + width).toList();
      try {
        String id = sbatch(first, part);
        part.forEach(task -> started.accept(task, id));
        done += part.size();
        room = Math.min(LARGEST_ARRAY, room + part.size());
      } catch (Slurm.Refusal e) {
        boolean limited = e.says(TOO_MANY) || e.says(POLICY);
        if (e.says(TOO_WIDE) && width > 1) {
          width /= 2;
        } else if (limited && part.size() > 1) {
          room = part.size() / 2;
        } else if (limited && (busy || done > 0)) {
          return;
        } else if (e.says(TOO_MANY)) {
          progress.warn(
              "Slurm takes no more of your jobs now, so the run waits for your others to end.");
          return;
        } else if (!silentNodes.isEmpty()) {
          // The excluded nodes may be all that the cluster has.
          silentNodes.clear();
        } else if (limited || e.says(FINAL)) {
          throw new InputException("Slurm refused: " + e.getMessage());
        } else {
          throw e;
        }
      }
    }
  }

  /** Submits one array, and returns its id. */
  private String sbatch(int first, List<Integer> part) throws Slurm.Refusal {
    SortedMap<Integer, List<String>> commands = new TreeMap<>();
    part.forEach(task -> commands.put(task, tasks.get(task).command()));
    Path script = folder.resolve("job.sh");
    AtomicFile.write(
        script,
        out -> out.write(JobScript.of(folder, commands, first).getBytes(StandardCharsets.UTF_8)));
    var command = new ArrayList<>(List.of("sbatch", "--job-name=" + prefix + first));
    if (width > 1) {
      command.add("--array=" + ranges(part.stream().map(task -> task - first).toList()));
    }
    command.addAll(
        List.of(
            "--parsable",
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
    if (!silentNodes.isEmpty()) {
      command.add("--exclude=" + String.join(",", silentNodes));
    }
    command.add(script.toString());
    // A site may print notices round the id, and the cluster's name after it.
    return slurm
        .call(command)
        .lines()
        .map(line -> line.strip().split(";", -1)[0])
        .filter(word -> word.matches("\\d+"))
        .findFirst()
        .orElse("");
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
}
