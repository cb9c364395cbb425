package org.ohmbeam.workflow.internal.cluster;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.codec.ValueFile;
import org.ohmbeam.core.internal.codec.ValueInput;
import org.ohmbeam.core.internal.codec.ValueOutput;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.provisional.DividedSensitivities;
import org.ohmbeam.core.internal.provisional.Divisible;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Hands solves to an executor, through files in a shared folder. Each batch has a folder that is
 * named by its content, so a client that is started again finds it.
 */
public final class Cluster {
  /** The choice of executor that runs everything on this machine's own threads. */
  public static final String LOCAL = "local";

  public static final Parameter FOLDER =
      Parameter.text("shared-folder", "A folder that the cluster's nodes see under the same path.");
  public static final Parameter COMMAND =
      Parameter.text(
          "node-command",
          "The ohmbeam script on the nodes. By default they run this machine's Java and Ohmbeam, which they must then see under the same paths.");

  /** A batch whose results cannot be read is run again, up to this many times in all. */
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

  /**
   * The cluster behind an executor, or nothing for {@link #LOCAL}.
   *
   * @param folder where the tasks' files go, unless the settings name a shared folder
   */
  public static Optional<Cluster> of(
      Catalogue catalogue, String executor, Map<String, String> settings, Path folder) {
    return executor.equals(LOCAL)
        ? Optional.empty()
        : Optional.of(
            new Cluster(
                Extensions.find(catalogue.executors(), "executor", executor), settings, folder));
  }

  /** The parameter that chooses an executor, followed by the parameters of all executors. */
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

  /** Removes the files of finished solves. Until this is called, a restarted run can reuse them. */
  public void clean() {
    finished.forEach(Cluster::remove);
    finished.clear();
  }

  public Solver.Solution solve(
      Solver solver, ForwardProblem problem, Settings own, InputKey solvers, Progress progress) {
    Earth earth = problem.earth();
    Survey survey = problem.survey();
    Consumer<ValueOutput> input = Worker.solveInput(solver, own, earth, survey);
    Path folder = folderOf(input, solvers);
    Solver.Solution solution =
        solver instanceof Divisible parts
            ? parts.assemble(
                earth,
                survey,
                own,
                run(folder, input, 0, parts.tasks(earth, survey, own), progress.part(0, 0.98))
                    .map(ValueInput::numbers)
                    .toList(),
                progress.part(0.98, 1))
            : run(folder, input, 0, 1, progress)
                .findFirst()
                .orElseThrow()
                .get(ValueCodec.solution(survey));
    finished.add(folder);
    return solution;
  }

  /**
   * Returns sensitivities that give the same bits as the local ones, from tasks on this cluster.
   */
  public DividedSensitivities remote(DividedSensitivities local, InputKey solvers) {
    return new Remote(this, local, solvers);
  }

  private record Remote(Cluster cluster, DividedSensitivities local, InputKey solvers)
      implements DividedSensitivities {
    @Override
    public SensitivityProblem problem() {
      return local.problem();
    }

    @Override
    public int tasks() {
      return local.tasks();
    }

    @Override
    public int solves() {
      return local.solves();
    }

    @Override
    public int solvesOfRows() {
      return local.solvesOfRows();
    }

    @Override
    public double[] constantValues(Progress progress) {
      return local.constantValues(progress);
    }

    /** An inversion saves its own iterations, so the tasks' files are removed at once. */
    @Override
    public void run(
        Request request, int from, int to, Progress progress, Consumer<double[]> results) {
      Consumer<ValueOutput> input =
          Worker.sensitivityInput(problem(), request).andThen(out -> out.count(from).count(to));
      Path folder = cluster.folderOf(input, solvers);

      try {
        cluster
            .run(folder, input, from, to, progress)
            .map(ValueInput::numbers)
            .forEachOrdered(results);
      } catch (SolverRefusal e) {
        throw new InputException(String.valueOf(e.getMessage()));
      }
      remove(folder);
    }
  }

  private Path folderOf(Consumer<ValueOutput> input, InputKey solvers) {
    return shared.resolve("ohmbeam-" + InputKey.of(input.andThen(out -> out.key(solvers))).hex());
  }

  /**
   * Runs a batch. Its results are read one at a time, since together they may not fit in memory.
   */
  private Stream<ValueInput> run(
      Path folder, Consumer<ValueOutput> input, int from, int to, Progress progress) {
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
      ValueFile.write(folder.resolve(Worker.INPUT), input);
      executor.run(folder, tasks, settings, progress);
      List<Path> damaged =
          tasks.stream()
              .map(Executor.Task::result)
              .filter(file -> ValueFile.read(file).isEmpty())
              .toList();
      if (damaged.isEmpty()) {
        return tasks.stream().map(task -> opened(task.result(), progress));
      }
      damaged.forEach(file -> file.toFile().delete());
    }
    throw new InputException(folder + ": the tasks' results cannot be read");
  }

  /**
   * Opens a task's result, passes on its warnings, and leaves the values to be read. Throws {@link
   * SolverRefusal} if the solver gave up.
   */
  private static ValueInput opened(Path file, Progress progress) {
    ValueInput result =
        ValueFile.read(file)
            .orElseThrow(
                () ->
                    new InputException(file + ": this result was removed while it was being read"));
    Optional<String> refusal = result.get(ValueCodec.TEXT.optional());
    result.get(ValueCodec.TEXT.list()).forEach(progress::warn);
    if (refusal.isPresent()) {
      // The refusal is not kept, since the same task may succeed later, say with more memory.
      file.toFile().delete();
      throw new SolverRefusal(refusal.get());
    }
    return result;
  }

  private static void remove(Path folder) {
    Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).forEach(File::delete);
    folder.toFile().delete();
  }
}
