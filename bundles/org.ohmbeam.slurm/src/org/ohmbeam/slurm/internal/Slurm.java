package org.ohmbeam.slurm.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ohmbeam.core.InputException;

/** Calls Slurm's commands. They are started with lists of arguments, never through a shell. */
class Slurm {
  private static final long TIMEOUT_SECONDS = 120;

  /**
   * Variables that would filter the queue, change what an array is, or pass the client's own
   * allocation on to the tasks.
   */
  private static final Pattern INTERFERING =
      Pattern.compile(
          "SQUEUE_.*|SCANCEL_.*|SBATCH_(ARRAY_INX|WAIT)|SLURM_(MEM_PER_.*|CPUS_PER_TASK|ARRAY_.*)");

  /**
   * The states in which a job has ended. In any other, such as COMPLETING or REQUEUED, it may still
   * give its result.
   */
  private static final Pattern ENDED =
      Pattern.compile(
          "COMPLETED|FAILED|CANCELLED.*|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED|REVOKED");

  /** A command that ran and failed. Its fault may pass. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String said) {
      super(said);
    }

    boolean says(String pattern) {
      return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
          .matcher(String.valueOf(getMessage()))
          .find();
    }
  }

  /**
   * A job as the queue lists it.
   *
   * @param array the id that sbatch gave its submission
   * @param index its index in that array, or 0 if it is a plain job
   */
  record Job(
      String id, String array, int index, String state, String node, String reason, String name) {
    boolean hasEnded() {
      return ENDED.matcher(state).matches();
    }
  }

  /**
   * The user's jobs whose names begin like this, in hidden partitions too. Slurm lists a job for
   * some minutes after its end.
   */
  List<Job> queue(String prefix) throws Refusal {
    return call(List.of(
            "squeue",
            "--noheader",
            "--array",
            "--all",
            "--states=all",
            "--user=" + System.getProperty("user.name"),
            "--format=%i|%F|%K|%T|%N|%r|%j"))
        .lines()
        .map(line -> line.strip().split("\\|", -1))
        .filter(
            cells ->
                cells.length == 7 && cells[2].matches("\\d+|N/A") && cells[6].startsWith(prefix))
        .map(
            cells ->
                new Job(
                    cells[0],
                    cells[1],
                    cells[2].equals("N/A") ? 0 : Integer.parseInt(cells[2]),
                    cells[3],
                    cells[4],
                    cells[5],
                    cells[6]))
        .toList();
  }

  /**
   * Runs a command and returns what it printed. Throws {@link InputException} if it cannot be
   * started at all.
   */
  String call(List<String> command) throws Refusal {
    Path log = null;
    try {
      log = Files.createTempFile("ohmbeam-slurm", ".txt");
      var builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      builder.environment().keySet().removeIf(INTERFERING.asMatchPredicate());
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new Refusal(command.get(0) + " timed out");
      }
      String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      if (process.exitValue() != 0) {
        throw new Refusal(said.strip());
      }
      return said;
    } catch (IOException e) {
      throw new InputException(
          "cannot run "
              + command.get(0)
              + "; is Slurm installed here, and on the PATH? "
              + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      if (log != null) {
        log.toFile().delete();
      }
    }
  }
}
