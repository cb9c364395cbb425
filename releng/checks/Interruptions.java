import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Runs that are killed, starved of disk or started twice; and, given a cluster, runs on that. Run
 * it from the repository's root.
 */
public final class Interruptions extends Checks {
  private static final String START = "bundles/org.ohmbeam.cli.tests/reference/shallow-target/";
  private static List<Object> forward;
  private static List<Object> invert;

  /** With "cluster", it needs releng/slurm-cluster around it. */
  public static void main(String[] args) throws Exception {
    scratch =
        Files.createTempDirectory(
            Files.createDirectories(Path.of("target", "checks")), "it's 100% $a ");
    runUndisturbed(args.length > 0 ? 1 : 30);
    if (args.length > 0) {
      check("forward on the cluster", () -> forwardOnCluster("plain", process -> {}));
      check("the client is killed and started again", Interruptions::restarted);
      check("Ctrl-C cancels the jobs", Interruptions::cancelled);
      check("a node's daemon stops", () -> forwardOnCluster("stopped", client -> stopNode()));
      check(
          "an inversion loses a node, and then its client",
          () -> {
            Process first = start(onCluster(invert, "inverted"));
            stopNode();
            first.waitFor(20, TimeUnit.SECONDS);
            first.destroyForcibly().waitFor();
            ohmbeam(onCluster(invert, "inverted"));
            return same("local/model.csv", "inverted/model.csv");
          });
    } else {
      check("an inversion is killed again and again", Interruptions::killed);
      check(
          "two runs share a folder",
          () -> {
            Process other = start(with(invert, "--out", scratch.resolve("twice")));
            ohmbeam(with(invert, "--out", scratch.resolve("twice")));
            require(other.waitFor() == 0, "the other run failed");
            return same("local/model.csv", "twice/model.csv");
          });
      check("the disk is full", Interruptions::full);
    }
    System.exit(failed == 0 ? 0 : 1);
  }

  /** Composes both commands, and runs them once for the results that the checks must reproduce. */
  private static void runUndisturbed(int iterations) throws Exception {
    var rows =
        new StringBuilder(
            "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component\n");
    for (int n = 0; n < 18; n++) {
      rows.append(
          "%s,T%s,%s,0,950,0,0,0,R%s,%s,0,1000,Ex\n"
              .formatted(0.1 * (1 + n / 6), n % 2, -4000 + 900 * (n % 2), n % 3, 1000 * (n % 3)));
    }
    forward =
        List.of(
            "forward",
            "--model",
            START + "model.csv",
            "--survey",
            Files.writeString(scratch.resolve("survey.csv"), rows),
            "--solver=hybrid",
            "--resolution=coarse");
    ohmbeam(with(forward, "--out", scratch.resolve("local.csv")));
    Path start =
        Files.writeString(
            scratch.resolve("start.csv"),
            "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h\nair,,,,,,0,1e8\nsea,,,,,0,1000,0.3\nrock,,,,,1000,,1\n");
    invert =
        List.of(
            "invert",
            "--data",
            // Two frequencies are one task for each node.
            Files.write(
                scratch.resolve("two.csv"),
                Files.readAllLines(scratch.resolve("local.csv")).subList(0, 13)),
            "--start",
            start,
            "--cell=1000",
            "--cell-height=300",
            "--target-rms=0",
            "--model-weights=depth",
            "--iterations=" + iterations);
    ohmbeam(with(invert, "--out", scratch.resolve("local")));
  }

  private interface Meddling {
    void with(Process client) throws Exception;
  }

  private static String killed() throws Exception {
    var random = new Random(1);
    Object[] command = with(invert, "--out", scratch.resolve("killed"));
    for (int n = 0; n < 5; n++) {
      Process process = start(command);
      process.waitFor(1500 + random.nextInt(2500), TimeUnit.MILLISECONDS);
      process.destroyForcibly().waitFor();
    }
    ohmbeam(command);
    return same("local/model.csv", "killed/model.csv");
  }

  /** A limit on the size of files fails a write as a full disk does. */
  private static String full() throws Exception {
    Path out = scratch.resolve("full");
    ohmbeam("run", "examples/shallow-target.ohm", "--out", out);
    Files.copy(out.resolve("shots.csv"), scratch.resolve("shots.csv"));
    Process process =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f 100; exec ./ohmbeam run examples/shallow-target.ohm --out \"$0\"",
                out.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    require(
        process.waitFor() != 0
            && !said.contains("\tat ")
            && Files.notExists(out.resolve("summary.json")),
        said);
    return same("shots.csv", "full/shots.csv");
  }

  private static String restarted() throws Exception {
    long before = nextJob();
    Process first = start(onCluster(forward, "restarted.csv"));
    await(() -> shell("squeue -h -t running").lines().count() > 0);
    first.destroyForcibly().waitFor();
    forwardOnCluster("restarted", process -> {});
    // Each of the array's three tasks takes a number.
    require(nextJob() - before <= 3, "tasks were submitted twice");
    return "equal to the local result, with no task submitted twice";
  }

  private static String cancelled() throws Exception {
    Process client =
        start(
            onCluster(
                Stream.concat(forward.stream(), Stream.of("--tolerance=1e-9")).toList(),
                "cancelled.csv"));
    await(() -> shell("squeue -h -t running").lines().count() > 0);
    client.destroy();
    client.waitFor();
    return require(shell("squeue -h -t pending,running").isBlank(), "nothing is left in the queue");
  }

  private static String forwardOnCluster(String name, Meddling meddling) throws Exception {
    Process client = start(onCluster(forward, name + ".csv"));
    meddling.with(client);
    boolean ended = client.waitFor(200, TimeUnit.SECONDS);
    client.destroy();
    require(ended && client.exitValue() == 0, "the client failed");
    return same("local.csv", name + ".csv");
  }

  /**
   * The daemon goes, and with it what it was running, as when a node loses power. Then it comes
   * back.
   */
  private static void stopNode() throws InterruptedException {
    await(() -> shell("squeue -h -t running -w n2").lines().count() > 0);
    shell(
"""
pids=$(SLURMD_NODENAME=n2 scontrol listpids | awk 'NR > 1 && $1 > 1 {print $1}')
kill -9 "$(cat "${SLURM_CONF%/*}/n2.pid")" $pids
sleep 5
slurmd -N n2 >/dev/null 2>&1
""");
  }

  private static long nextJob() {
    return Long.parseLong(shell("scontrol show config | sed -n 's/^NEXT_JOB_ID *= //p'").strip());
  }

  private static Object[] onCluster(List<Object> command, String out) {
    return with(
        command,
        "--executor=slurm",
        "--partition=all",
        "--memory=2G",
        "--time-limit=10",
        "--patience=8",
        "--retries=4",
        "--shared-folder",
        scratch.resolve("tasks"),
        "--out",
        scratch.resolve(out));
  }

  private static Object[] with(List<Object> command, Object... more) {
    return Stream.concat(command.stream(), Stream.of(more)).toArray();
  }

  private static Process start(Object[] arguments) throws IOException {
    return new ProcessBuilder(
            Stream.concat(Stream.of("./ohmbeam"), Stream.of(arguments).map(Object::toString))
                .toList())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static String same(String expected, String found) throws IOException {
    require(
        Files.mismatch(scratch.resolve(expected), scratch.resolve(found)) < 0,
        found + " differs from " + expected);
    return "equal to the undisturbed local result, byte for byte";
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      require(tries < 600, "waited in vain");
      Thread.sleep(100);
    }
  }

  private static String shell(String script) {
    try {
      return new String(
          new ProcessBuilder("sh", "-c", script).start().getInputStream().readAllBytes(),
          StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
