package org.ohmbeam.workflow.internal.cache;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.codec.ValueFile;
import org.ohmbeam.core.internal.codec.ValueInput;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Keeps solutions on disk, each in a file that is named by the key of its inputs. It is only a
 * cache: a file that is missing or damaged is solved again, and the files used longest ago are
 * deleted to make room.
 */
public record Store(Path folder) {
  private static final String SUFFIX = ".solution";
  private static final long MOST_BYTES = 2_000_000_000L;

  /** A solve over layers that is quicker than this is not worth a file. */
  private static final long LEAST_NANOS = 100_000_000;

  public boolean has(InputKey key) {
    return Files.exists(file(key));
  }

  /** The stored solution, whose warnings are given again; or else the one that is solved now. */
  public Engine.Modelled get(
      InputKey key,
      ForwardProblem problem,
      Catalogue catalogue,
      Progress progress,
      Function<Progress, Engine.Modelled> solve) {
    Path file = file(key);
    ValueCodec<Solver.Solution> solution = ValueCodec.solution(problem.survey());
    Optional<ValueInput> stored = ValueFile.read(file);
    if (stored.isPresent()) {
      ValueInput in = stored.get();
      in.get(ValueCodec.TEXT.list()).forEach(progress::warn);
      file.toFile().setLastModified(System.currentTimeMillis());
      return new Engine.Modelled(catalogue.solver(in.text()), in.get(solution));
    }
    var warnings = new CopyOnWriteArrayList<String>();
    Consumer<String> keep = warnings::add;
    long start = System.nanoTime();
    Engine.Modelled modelled = solve.apply(progress.warningsTo(keep.andThen(progress::warn)));
    if (!problem.earth().isLayered() || System.nanoTime() - start > LEAST_NANOS) {
      try {
        ValueFile.write(
            file,
            out ->
                out.put(ValueCodec.TEXT.list(), warnings)
                    .text(modelled.solver().id())
                    .put(solution, modelled.solution()));
        trim();
      } catch (InputException e) {
        progress.warn("The result could not be kept: " + e.getMessage());
      }
    }
    return modelled;
  }

  private void trim() {
    File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(SUFFIX));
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

  private Path file(InputKey key) {
    return folder.resolve(key.hex() + SUFFIX);
  }
}
