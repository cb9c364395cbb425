package org.ohmbeam.workflow.internal.extension;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Solver;

/**
 * The installed solvers, analyses, file formats and executors. The built-in ones are extensions
 * like any other.
 */
public record Catalogue(
    List<Solver> solvers, List<Analysis> analyses, Formats formats, List<Executor> executors) {
  /** The name that lets the fastest suitable solver be chosen. */
  public static final String AUTO = "auto";

  private static final String POINTS = "org.ohmbeam.core.";

  /** Instantiates all extensions. One that fails is reported and left out. */
  public static Catalogue installed(Consumer<String> warnings) {
    return new Catalogue(
        Extensions.of(POINTS + "solvers", Solver.class, warnings).stream()
            .sorted(Comparator.comparingInt(Solver::rank))
            .toList(),
        Extensions.of(POINTS + "analyses", Analysis.class, warnings).stream()
            .sorted(Comparator.comparing(Analysis::id))
            .toList(),
        new Formats(Extensions.of(POINTS + "formats", Format.class, warnings)),
        Extensions.of(POINTS + "executors", Executor.class, warnings));
  }

  /** Finds the names in the settings of these analyses. */
  public References references() {
    return new References(analyses);
  }

  public Solver solver(String id) {
    return Extensions.find(solvers, "solver", id);
  }

  public Analysis analysis(String id) {
    return Extensions.find(analyses, "method", id);
  }
}
