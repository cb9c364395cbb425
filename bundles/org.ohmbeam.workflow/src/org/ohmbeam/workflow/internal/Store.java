package org.ohmbeam.workflow.internal;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.Fingerprint;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Solver;

/**
 * Solutions on disk, named by a hash of their inputs and of this release. It is a cache: a file
 * that is missing or damaged is solved again, and those used longest ago make room.
 */
record Store(Path folder) {
  private static final long MOST_BYTES = 2_000_000_000L;

  /** A solve that is quicker than this is not worth a file. */
  private static final long LEAST_NANOS = 100_000_000;

  boolean has(Engine.Problem problem) {
    return Files.exists(file(problem));
  }

  Engine.Modelled get(
      Engine.Problem problem,
      Catalogue catalogue,
      Progress progress,
      Function<Progress, Engine.Modelled> solve) {
    Path file = file(problem);
    Optional<Engine.Modelled> stored = read(file, problem.survey(), catalogue, progress);
    if (stored.isPresent()) {
      return stored.get();
    }
    var warnings = new CopyOnWriteArrayList<String>();
    long start = System.nanoTime();
    Engine.Modelled modelled = solve.apply(progress.warningsTo(warnings::add));
    warnings.forEach(progress::warn);
    if (!problem.earth().bodies().isEmpty() || System.nanoTime() - start > LEAST_NANOS) {
      try {
        AtomicFile.write(file, out -> write(modelled, warnings, out));
        trim();
      } catch (InputException e) {
        progress.warn("The result could not be kept: " + e.getMessage());
      }
    }
    return modelled;
  }

  private static void write(Engine.Modelled modelled, List<String> warnings, OutputStream file)
      throws IOException {
    // The stream's checksum finds damage.
    var packed = new GZIPOutputStream(file, 1 << 16);
    var out = new DataOutputStream(new BufferedOutputStream(packed));
    out.writeUTF(modelled.solver().id());
    out.writeUTF(String.join("\n", warnings));
    out.writeInt(modelled.solution().merits().size());
    for (Merit merit : modelled.solution().merits()) {
      out.writeUTF(merit.id());
      out.writeUTF(merit.label());
      out.writeDouble(merit.value());
      out.writeUTF(merit.unit());
    }
    DataSet data = modelled.solution().data();
    for (int row = 0; row < data.size(); row++) {
      out.writeDouble(data.value(row).re());
      out.writeDouble(data.value(row).im());
    }
    out.flush();
    packed.finish();
  }

  private static Optional<Engine.Modelled> read(
      Path file, Survey survey, Catalogue catalogue, Progress progress) {
    try (var in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file))))) {
      Solver solver = catalogue.solver(in.readUTF());
      String warnings = in.readUTF();
      var merits = new ArrayList<Merit>();
      for (int m = in.readInt(); m > 0; m--) {
        merits.add(new Merit(in.readUTF(), in.readUTF(), in.readDouble(), in.readUTF()));
      }
      double[] real = new double[survey.size()];
      double[] imag = new double[survey.size()];
      for (int row = 0; row < real.length; row++) {
        real[row] = in.readDouble();
        imag[row] = in.readDouble();
      }
      if (in.read() >= 0) {
        return Optional.empty();
      }
      warnings.lines().forEach(progress::warn);
      file.toFile().setLastModified(System.currentTimeMillis());
      return Optional.of(
          new Engine.Modelled(
              solver, new Solver.Solution(new DataSet(survey, real, imag), merits)));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }

  private void trim() {
    File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(".solution"));
    long bytes = 0;
    for (File file :
        Stream.ofNullable(files)
            .flatMap(Stream::of)
            .sorted(Comparator.comparingLong(f -> -f.lastModified()))
            .toList()) {
      if (bytes > MOST_BYTES) {
        file.delete();
      }
      bytes += file.length();
    }
  }

  private Path file(Engine.Problem problem) {
    return folder.resolve(
        new Fingerprint()
                .text(List.of(Version.build(), problem.solver(), new TreeMap<>(problem.settings())))
                .earth(problem.earth())
                .survey(problem.survey())
                .hex()
            + ".solution");
  }
}
