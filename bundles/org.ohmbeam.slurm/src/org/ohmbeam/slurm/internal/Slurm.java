package org.ohmbeam.slurm.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.ohmbeam.core.InputException;

/** Calls Slurm's commands. They are started with lists of arguments, never through a shell. */
class Slurm {
  private static final long TIMEOUT_SECONDS = 120;

  /** A task of an array that is waiting or running. */
  record Job(String id, int index, boolean running, String node) {}

  /**
   * The waiting and running tasks of the named array. It is empty if Slurm's controller does not
   * answer.
   */
  Optional<List<Job>> queue(String name) {
    try {
      return Optional.of(
          call(List.of(
                  "squeue",
                  "--noheader",
                  "--array",
                  "--name=" + name,
                  "--user=" + System.getProperty("user.name"),
                  "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED",
                  "--format=%i|%K|%T|%N"))
              .lines()
              .map(line -> line.strip().split("\\|", -1))
              .filter(cells -> cells.length == 4 && cells[1].matches("\\d+"))
              .map(
                  cells ->
                      new Job(
                          cells[0],
                          Integer.parseInt(cells[1]),
                          cells[2].equals("RUNNING"),
                          cells[3]))
              .toList());
    } catch (InputException e) {
      if (String.valueOf(e.getMessage()).matches("(?is).*(unable to contact|timed out).*")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Runs a command and returns what it printed. Throws {@link InputException} if it fails. */
  String call(List<String> command) {
    Path log = null;
    try {
      log = Files.createTempFile("ohmbeam-slurm", ".txt");
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new InputException(command.get(0) + " timed out");
      }
      String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      if (process.exitValue() != 0) {
        throw new InputException("Slurm refused: " + said.strip());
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
