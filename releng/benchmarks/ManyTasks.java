import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Runs many small tasks through the Slurm executor, and then shows how it reports a job that dies:
 * {@code ManyTasks N [PARTITION]}. Each task has a command as long as a real one, and only writes
 * the memory that Java would be given.
 */
public final class ManyTasks {
  public static void main(String[] args) throws IOException {
    Executor slurm = Catalogue.installed(System.err::println).executors().get(0);
    var settings =
        new Settings(slurm, Map.of("partition", args.length > 1 ? args[1] : "", "retries", "0"));
    Path folder = Files.createTempDirectory("tasks");
    Progress progress = Progress.NONE.warningsTo(System.err::println);
    long start = System.nanoTime();
    List<Executor.Task> tasks =
        IntStream.range(0, Integer.parseInt(args[0]))
            .mapToObj(
                n ->
                    new Executor.Task(
                        List.of(
                            "sh",
                            "-c",
                            "echo $JDK_JAVA_OPTIONS >>\"$1\"",
                            "x".repeat(5000),
                            n + ".result"),
                        folder.resolve(n + ".result")))
            .toList();
    slurm.run(folder, tasks, settings, progress);
    long twice = 0;
    for (Executor.Task task : tasks) {
      twice += Files.readAllLines(task.result()).size() - 1;
    }
    System.out.printf(
        "%s tasks in %.0f s, of which %s ran twice. Java got %s",
        tasks.size(),
        (System.nanoTime() - start) / 1e9,
        twice,
        Files.readString(tasks.get(0).result()));
    try {
      Path other = Files.createTempDirectory("tasks");
      slurm.run(
          other,
          List.of(
              new Executor.Task(
                  List.of("sh", "-c", "scancel $SLURM_JOB_ID; sleep 60"), other.resolve("result"))),
          settings,
          progress);
    } catch (InputException e) {
      System.out.println(e.getMessage());
    }
  }
}
