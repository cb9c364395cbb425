package org.ohmbeam.workflow.internal.cluster;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.codec.ValueFile;
import org.ohmbeam.core.internal.codec.ValueInput;
import org.ohmbeam.core.internal.codec.ValueOutput;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.provisional.DividedSensitivities;
import org.ohmbeam.core.internal.provisional.Divisible;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Version;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** Runs one task of a {@link Cluster}'s batch on a node. */
public final class Worker {
  static final String INPUT = "input";

  /** What the tasks of a batch compute. */
  private enum Work {
    SOLVE,
    SENSITIVITIES
  }

  private Worker() {}

  /** The arguments are the batch's folder and the task's number. */
  public static void main(String[] args) {
    run(Catalogue.installed(System.err::println), Path.of(args[0]), Integer.parseInt(args[1]));
  }

  /** Writes the input of a batch that solves a forward problem. */
  static Consumer<ValueOutput> solveInput(
      Solver solver, Settings settings, Earth earth, Survey survey) {
    return out ->
        out.text(Version.get())
            .count(Work.SOLVE.ordinal())
            .text(solver.id())
            .put(ValueCodec.SETTINGS, settings.asMap())
            .put(ValueCodec.EARTH, earth)
            .put(ValueCodec.SURVEY, survey);
  }

  /** Writes the input of a batch that computes values or derivatives at one model. */
  static Consumer<ValueOutput> sensitivityInput(
      SensitivityProblem problem, DividedSensitivities.Request request) {
    return out ->
        out.text(Version.get())
            .count(Work.SENSITIVITIES.ordinal())
            .put(SensitivityBytes.PROBLEM, problem)
            .put(SensitivityBytes.REQUEST, request);
  }

  /**
   * Runs one task. A solver's refusal is written as a result too, so that it is not tried again.
   */
  public static void run(Catalogue catalogue, Path folder, int index) {
    ValueInput input =
        ValueFile.read(folder.resolve(INPUT))
            .orElseThrow(
                () ->
                    new InputException(
                        folder
                            + ": there is no batch of tasks here that this release can read; is the folder shared?"));
    var warnings = new CopyOnWriteArrayList<String>();
    Consumer<ValueOutput> values = out -> {};
    Optional<String> refusal = Optional.empty();
    try {
      String version = input.text();
      if (!version.equals(Version.get())) {
        throw new InputException("the nodes have Ohmbeam " + Version.get() + ", not " + version);
      }
      values = compute(catalogue, input, index, Progress.NONE.warningsTo(warnings::add));
    } catch (InputException | ArithmeticException e) {
      refusal = Optional.of(String.valueOf(e.getMessage()));
    }
    ValueFile.write(result(folder, index), header(refusal, warnings).andThen(values));
  }

  private static Consumer<ValueOutput> header(Optional<String> refusal, List<String> warnings) {
    return out ->
        out.put(ValueCodec.TEXT.optional(), refusal).put(ValueCodec.TEXT.list(), warnings);
  }

  static Path result(Path folder, int index) {
    return folder.resolve(index + ".result");
  }

  /** How to start this class with the Java and the files that are running now. */
  static List<String> command() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseParallelGC",
        "-XX:MaxRAMPercentage=70",
        "-Djava.awt.headless=true",
        "--add-modules=jdk.incubator.vector",
        "-cp",
        Extensions.classPath(Worker.class)
            .map(File::getAbsolutePath)
            .collect(Collectors.joining(File.pathSeparator)),
        Worker.class.getName());
  }

  /** Does the task, and returns what writes its values. */
  private static Consumer<ValueOutput> compute(
      Catalogue catalogue, ValueInput input, int index, Progress progress) {
    if (Work.values()[input.count()] == Work.SENSITIVITIES) {
      var work =
          (DividedSensitivities)
              new Engine(catalogue).sensitivities(input.get(SensitivityBytes.PROBLEM));
      var results = new ArrayList<double[]>();
      work.run(input.get(SensitivityBytes.REQUEST), index, index + 1, progress, results::add);
      return out -> results.forEach(out::numbers);
    }
    Solver solver = catalogue.solver(input.text());
    var settings = new Settings(solver, input.get(ValueCodec.SETTINGS));
    Earth earth = input.get(ValueCodec.EARTH);
    Survey survey = input.get(ValueCodec.SURVEY);
    if (solver instanceof Divisible parts) {
      double[] values = parts.task(earth, survey, settings, index, progress);
      return out -> out.numbers(values);
    }
    Solver.Solution solution = solver.solve(earth, survey, settings, progress);
    return out -> out.put(ValueCodec.solution(survey), solution);
  }
}
