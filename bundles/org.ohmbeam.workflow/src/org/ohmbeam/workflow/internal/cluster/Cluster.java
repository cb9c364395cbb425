package org.ohmbeam.workflow.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.internal.ArrayFile;
import org.ohmbeam.core.internal.Divisible;
import org.ohmbeam.core.internal.Fingerprint;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/**
 * Hands solves to an executor, through files in a shared folder. Each batch has a folder that is
 * named by its content, so a client that is started again finds it.
 */
public final class Cluster {
  /** The name of running on this machine's threads. */
  public static final String LOCAL = "local";

  public static final Parameter FOLDER =
      Parameter.text("shared-folder", "A folder that the cluster's nodes see under the same path.");
  public static final Parameter COMMAND =
      Parameter.text(
          "node-command",
          "The ohmbeam script on the nodes; by default this Java and these files, which they must then see.");

  /** How the message begins when it is a solver that has refused. */
  static final String REFUSED = "on the cluster, ";

  /** How often a batch is run before results that cannot be read are given up on. */
  private static final int ATTEMPTS = 3;

  private final Executor executor;
  private final Settings settings;
  private final Path shared;
  private final List<String> command;
  private final Set<Path> finished = ConcurrentHashMap.newKeySet();

  private Cluster(Executor executor, Map<String, String> given, Path folder) {
    this.executor = executor;
    var own = new HashMap<>(given);
    own.keySet().retainAll(executor.parameters().stream().map(Parameter::id).toList());
    settings = new Settings(executor, own);
    shared =
        (given.getOrDefault(FOLDER.id(), "").isBlank()
                ? folder
                : Path.of(given.getOrDefault(FOLDER.id(), "")))
            .toAbsolutePath()
            .normalize();
    command =
        given.getOrDefault(COMMAND.id(), "").isBlank()
            ? Worker.command()
            : List.of(given.getOrDefault(COMMAND.id(), ""), "task");
  }

  /** Empty for local threads. The folder is used unless the settings give one. */
  public static Optional<Cluster> of(
      Catalogue catalogue, String executor, Map<String, String> settings, Path folder) {
    return executor.equals(LOCAL)
        ? Optional.empty()
        : Optional.of(
            new Cluster(
                Catalogue.find(catalogue.executors(), "executor", executor), settings, folder));
  }

  /** The choice of executor, and the settings of all. */
  public static List<Parameter> parameters(Catalogue catalogue) {
    return Stream.concat(
            Stream.of(
                Parameter.choice(
                    "executor",
                    Stream.concat(
                            Stream.of(LOCAL), catalogue.executors().stream().map(Executor::id))
                        .toList(),
                    "Where 3D solves run.")),
            catalogue.executors().isEmpty()
                ? Stream.empty()
                : Stream.concat(
                    Stream.of(FOLDER, COMMAND),
                    catalogue.executors().stream().flatMap(e -> e.parameters().stream())))
        .toList();
  }

  /** Removes the files of the solves that are done. Until then they serve a restart. */
  public void clean() {
    finished.forEach(Cluster::remove);
    finished.clear();
  }

  Solver.Solution solve(
      Solver solver, Earth earth, Survey survey, Settings own, Progress progress) {
    Parcel input =
        new Parcel().put(Worker.SOLVE).put(solver.id()).put(own.asMap()).put(earth).put(survey);
    Path folder = folderOf(input);
    Solver.Solution solution =
        solver instanceof Divisible parts
            ? parts.assemble(
                earth,
                survey,
                own,
                run(folder, input, 0, parts.tasks(earth, survey, own), progress.part(0, 0.98))
                    .map(Parcel::numbers)
                    .toList(),
                progress.part(0.98, 1))
            : run(folder, input, 0, 1, progress).findFirst().orElseThrow().solution(survey);
    finished.add(folder);
    return solution;
  }

  /**
   * The same derivatives, from tasks that run elsewhere. An inversion saves its own iterations, so
   * their files go at once.
   */
  Adjoint remote(Adjoint.Problem problem, Adjoint local) {
    return new Adjoint() {
      @Override
      public int tasks() {
        return local.tasks();
      }

      @Override
      public int solves() {
        return local.solves();
      }

      @Override
      public double[] run(
          Adjoint.Pass pass,
          double[] model,
          double[] weights,
          int from,
          int to,
          Progress progress) {
        Parcel input =
            new Parcel()
                .put(Worker.ADJOINT)
                .put(problem)
                .put(pass.ordinal())
                .put(model)
                .put(weights)
                .put(from, to);
        Path folder = folderOf(input);
        double[] total =
            new double[pass == Adjoint.Pass.VALUES ? 2 * problem.sums().size() : model.length];
        Cluster.this
            .run(folder, input, from, to, progress)
            .map(Parcel::numbers)
            .forEachOrdered(part -> Arrays.setAll(total, n -> total[n] + part[n]));
        remove(folder);
        return total;
      }
    };
  }

  private Path folderOf(Parcel input) {
    var key = new Fingerprint().text(Version.build());
    input.arrays.forEach(array -> key.numbers(array.length).numbers(array));
    return shared.resolve("ohmbeam-" + key.hex());
  }

  /** The results, which are read one at a time. */
  private Stream<Parcel> run(Path folder, Parcel input, int from, int to, Progress progress) {
    List<Executor.Task> tasks =
        IntStream.range(from, to)
            .mapToObj(
                n ->
                    new Executor.Task(
                        Stream.concat(
                                command.stream(), Stream.of(folder.toString(), String.valueOf(n)))
                            .toList(),
                        Worker.result(folder, n)))
            .toList();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      ArrayFile.write(
          folder.resolve(Worker.INPUT),
          Stream.concat(new Parcel().put(Version.get()).arrays.stream(), input.arrays.stream())
              .toList());
      executor.run(folder, tasks, settings, progress);
      List<Path> damaged =
          tasks.stream()
              .map(Executor.Task::result)
              .filter(file -> ArrayFile.read(file).isEmpty())
              .toList();
      if (damaged.isEmpty()) {
        return tasks.stream().map(task -> opened(task.result(), progress));
      }
      damaged.forEach(file -> file.toFile().delete());
    }
    throw new InputException(folder + ": the tasks' results cannot be read");
  }

  private static Parcel opened(Path file, Progress progress) {
    var result =
        new Parcel(
            ArrayFile.read(file)
                .orElseThrow(
                    () ->
                        new InputException(
                            file + ": this result was removed while it was being read")));
    String refusal = result.text();
    result.list(result::text).forEach(progress::warn);
    if (!refusal.isEmpty()) {
      // With more memory, say, the same tasks may succeed.
      file.toFile().delete();
      throw new InputException(REFUSED + refusal);
    }
    return result;
  }

  private static void remove(Path folder) {
    Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).forEach(File::delete);
    folder.toFile().delete();
  }
}
