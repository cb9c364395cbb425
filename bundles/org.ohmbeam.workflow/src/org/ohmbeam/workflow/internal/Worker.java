package org.ohmbeam.workflow.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.internal.ArrayFile;
import org.ohmbeam.core.internal.Divisible;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** Runs one task of a {@link Cluster}'s batch on a node. */
public final class Worker {
  static final String INPUT = "input";
  static final String SOLVE = "solve";
  static final String ADJOINT = "adjoint";

  private Worker() {}

  /** The arguments are the batch's folder and the task's number. */
  public static void main(String[] args) {
    run(Catalogue.installed(System.err::println), Path.of(args[0]), Integer.parseInt(args[1]));
  }

  /** A refusal is a result too, so that it is not tried again. */
  public static void run(Catalogue catalogue, Path folder, int index) {
    var input =
        new Parcel(
            ArrayFile.read(folder.resolve(INPUT))
                .orElseThrow(
                    () ->
                        new InputException(
                            folder + ": there is no batch of tasks here; is the folder shared?")));
    var warnings = new CopyOnWriteArrayList<String>();
    var values = new Parcel();
    String refusal = "";
    try {
      String version = input.text();
      if (!version.equals(Version.get())) {
        throw new InputException("the nodes have Ohmbeam " + Version.get() + ", not " + version);
      }
      compute(catalogue, input, index, values, Progress.NONE.warningsTo(warnings::add));
    } catch (InputException | ArithmeticException e) {
      refusal = String.valueOf(e.getMessage());
    }
    Parcel result = new Parcel().put(refusal);
    result.put(warnings, result::put).arrays.addAll(values.arrays);
    ArrayFile.write(result(folder, index), result.arrays);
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
        (Catalogue.isInOsgi()
                ? RegistryContributions.classPath()
                : Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(File::new))
            .map(File::getAbsolutePath)
            .collect(Collectors.joining(File.pathSeparator)),
        Worker.class.getName());
  }

  private static void compute(
      Catalogue catalogue, Parcel input, int index, Parcel values, Progress progress) {
    if (input.text().equals(ADJOINT)) {
      values.put(
          new Engine(catalogue)
              .adjoint(input.problem())
              .run(
                  Adjoint.Pass.values()[input.count()],
                  input.numbers(),
                  input.numbers(),
                  index,
                  index + 1,
                  progress));
      return;
    }
    Solver solver = catalogue.solver(input.text());
    var settings = new Settings(solver, input.settings());
    if (solver instanceof Divisible parts) {
      values.put(parts.task(input.earth(), input.survey(), settings, index, progress));
    } else {
      values.put(solver.solve(input.earth(), input.survey(), settings, progress));
    }
  }
}
