package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Solver;

/** The installed solvers, analyses, file formats and executors. Ours arrive as anyone's do. */
public record Catalogue(
    List<Solver> solvers, List<Analysis> analyses, Formats formats, List<Executor> executors) {
  /** The name that lets the fastest suitable solver be chosen. */
  public static final String AUTO = "auto";

  /** Instantiates all extensions. One that fails is reported and left out. */
  public static Catalogue installed(Consumer<String> warnings) {
    List<Contribution> all =
        isInOsgi() ? RegistryContributions.find() : ClassPathContributions.find(warnings);
    return new Catalogue(
        create(all, "solvers", Solver.class, warnings)
            .sorted(Comparator.comparingInt(Solver::rank))
            .toList(),
        create(all, "analyses", Analysis.class, warnings)
            .sorted(Comparator.comparing(Analysis::id))
            .toList(),
        new Formats(create(all, "formats", Format.class, warnings).toList()),
        create(all, "executors", Executor.class, warnings).toList());
  }

  /** There each bundle has its own loader; on a plain class path they share one. */
  static boolean isInOsgi() {
    return Catalogue.class.getClassLoader() != Solver.class.getClassLoader();
  }

  public Solver solver(String id) {
    return find(solvers, "solver", id);
  }

  public Analysis analysis(String id) {
    return find(analyses, "method", id);
  }

  static <T extends Method> T find(List<T> methods, String kind, String id) {
    for (T method : methods) {
      if (method.id().equals(id)) {
        return method;
      }
    }
    throw new InputException(
        "no %s '%s' is installed; there are %s"
            .formatted(
                kind, id, methods.stream().map(Method::id).collect(Collectors.joining(", "))));
  }

  /** Of two with one id, ours is kept. */
  private static <T extends Method> Stream<T> create(
      List<Contribution> all, String point, Class<T> type, Consumer<String> warnings) {
    var created = new ArrayList<T>();
    for (Contribution contribution :
        all.stream()
            .sorted(Comparator.comparing(c -> !c.className().startsWith("org.ohmbeam.")))
            .toList()) {
      if (contribution.point().equals(Contribution.PREFIX + point)) {
        try {
          T extension = Guard.around(type.cast(contribution.factory().call()), type, warnings);
          if (created.stream().anyMatch(other -> other.id().equals(extension.id()))) {
            throw new IllegalArgumentException("the id '" + extension.id() + "' is taken");
          }
          created.add(extension);
        } catch (Exception | LinkageError e) {
          warnings.accept("The extension " + contribution.className() + " is left out: " + e);
        }
      }
    }
    return created.stream();
  }
}
