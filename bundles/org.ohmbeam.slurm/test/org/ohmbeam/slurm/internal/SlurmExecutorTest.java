package org.ohmbeam.slurm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Settings;

/** The executor against a stand-in that runs each script at once in a real shell. */
@DisabledOnOs(OS.WINDOWS)
class SlurmExecutorTest {
  private static final String AWKWARD = "it's \"$(touch bad)\" `x`; 100% \\ é\n#";

  @TempDir Path root;
  private final List<List<String>> calls = new ArrayList<>();

  /** What the next commands of these names fail with. */
  private final List<String> faults = new ArrayList<>();

  private final class Shell extends Slurm {
    private String queued;

    Shell(String queued) {
      this.queued = queued;
    }

    @Override
    String call(List<String> command) throws Refusal {
      calls.add(command);
      if (!faults.isEmpty() && faults.get(0).startsWith(command.get(0))) {
        throw new Refusal(faults.remove(0));
      }
      if (command.get(0).equals("sbatch")) {
        String range =
            command.get(2).startsWith("--array=")
                ? command.get(2).substring("--array=".length())
                : "0";
        for (int n = range.charAt(0) - '0'; n <= range.charAt(range.length() - 1) - '0'; n++) {
          String state =
              super.call(
                      List.of(
                          "sh",
                          "-c",
                          "SLURM_MEM_PER_CPU=500 SLURM_CPUS_PER_TASK=2 SLURM_ARRAY_TASK_ID="
                              + n
                              + " sh \"$0\" && echo COMPLETED || echo TIMEOUT",
                          command.get(command.size() - 1)))
                  .strip();
          queued +=
              "%s_%s|%1$s|%2$s|%s|n1|None|%s\n"
                  .formatted(
                      calls.size(), n, state, command.get(1).substring("--job-name=".length()));
        }
        return calls.size() + ";test\n";
      }
      return command.get(0).equals("squeue") ? queued : "";
    }
  }

  private void run(
      Path folder,
      List<Executor.Task> tasks,
      String queued,
      Map<String, String> settings,
      Progress progress) {
    SlurmExecutor.run(
        folder, tasks, new Settings(new SlurmExecutor(), settings), new Shell(queued), progress);
  }

  private static Executor.Task task(Path folder, int n, String script) {
    return new Executor.Task(
        List.of("sh", "-c", script, folder.resolve("r" + n).toString(), AWKWARD),
        folder.resolve("r" + n));
  }

  private List<List<String>> calls(String name) {
    return calls.stream().filter(call -> call.get(0).equals(name)).toList();
  }

  @Test
  void textStaysTextAndAFailureIsTriedAgain() throws IOException {
    Path folder = Files.createDirectory(root.resolve(AWKWARD.replace("é", "")));
    run(
        folder,
        List.of(
            task(folder, 0, "printf %s \"$1\" >\"$0\""),
            task(folder, 1, "[ -e once ] && touch \"$0\" || ! touch once")),
        "",
        Map.of("account", AWKWARD),
        Progress.NONE);
    assertEquals(AWKWARD, Files.readString(folder.resolve("r0")));
    assertFalse(Files.exists(folder.resolve("bad")));
    assertEquals(
        List.of("--array=0-1", "--array=1"),
        calls("sbatch").stream().map(call -> call.get(2)).toList());
    assertTrue(calls("sbatch").get(0).contains("--account=" + AWKWARD));
  }

  @Test
  void aTaskThatKeepsFailingIsReportedWithItsLog() {
    var fault =
        assertThrows(
            InputException.class,
            () ->
                run(
                    root,
                    List.of(task(root, 0, "echo no licence; exit 3")),
                    "",
                    Map.of("retries", "0"),
                    Progress.NONE));
    assertTrue(
        fault
            .getMessage()
            .matches("(?s).*TIMEOUT on n1; raise 'time-limit'.*no licence.*status 3."),
        fault.getMessage());
    assertEquals(1, calls("scancel").size());
  }

  @Test
  void whatIsDoneOrQueuedIsNotStartedAndCancelCancels() throws IOException {
    Files.createFile(root.resolve("r0"));
    assertThrows(
        CancellationException.class,
        () ->
            run(
                root,
                IntStream.range(0, 3).mapToObj(n -> task(root, n, "touch \"$0\"")).toList(),
                "7_1|7|1|PENDING||None|ohmbeam-"
                    + Integer.toHexString(root.toString().hashCode())
                    + "-0\n",
                Map.of(),
                new Progress() {
                  @Override
                  public void report(double fraction, String task) {}

                  @Override
                  public void warn(String message) {}

                  @Override
                  public boolean isCancelled() {
                    return !calls("sbatch").isEmpty();
                  }
                }));
    assertEquals(List.of("--array=2"), calls("sbatch").stream().map(call -> call.get(2)).toList());
    assertEquals(1, calls("scancel").size());
  }

  @Test
  void indicesAreJoined() {
    assertEquals("0-2,5,7-8", Submitter.ranges(List.of(0, 1, 2, 5, 7, 8)));
  }

  @Test
  void passingFaultsAndLimitsOnlySlowTheRun() throws IOException {
    faults.addAll(
        List.of(
            "squeue: error: Socket timed out",
            "sbatch: error: Unexpected message received",
            "sbatch: error: QOSMaxSubmitJobPerUserLimit"));
    faults.addAll(Collections.nCopies(9, "sbatch: error: Invalid job array specification"));
    run(
        root,
        IntStream.range(0, 3)
            .mapToObj(n -> task(root, n, "echo $JDK_JAVA_OPTIONS >\"$0\""))
            .toList(),
        "",
        Map.of(),
        Progress.NONE);
    assertEquals(
        "-XX:ActiveProcessorCount=2 -XX:MaxRAM=1000m\n", Files.readString(root.resolve("r2")));
  }

  @Test
  void aLateResultIsAwaitedAndAWrongPartitionIsNot() {
    run(
        root,
        List.of(task(root, 0, "(sleep 4; touch \"$0\") &")),
        "",
        Map.of("retries", "0"),
        Progress.NONE);
    assertEquals(1, calls("sbatch").size());
    faults.add("sbatch: error: invalid partition specified: x");
    assertThrows(
        InputException.class,
        () -> run(root, List.of(task(root, 1, ":")), "", Map.of(), Progress.NONE));
  }

  @Test
  void aLongCommandStandsOnceInTheScript() {
    var commands = new TreeMap<Integer, List<String>>();
    IntStream.range(0, 1000)
        .forEach(n -> commands.put(n, List.of("java", "x".repeat(5000), String.valueOf(n))));
    assertTrue(JobScript.of(root, commands, 0).length() < 50_000);
  }
}
