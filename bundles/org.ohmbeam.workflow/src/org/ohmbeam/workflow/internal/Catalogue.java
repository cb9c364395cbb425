package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Solver;

/** The installed solvers, analyses and file formats. Ours arrive as anyone's do. */
public record Catalogue(List<Solver> solvers, List<Analysis> analyses, Formats formats) {
  /** The name that lets the fastest suitable solver be chosen. */
  public static final String AUTO = "auto";

  /** Instantiates all extensions. One that fails is reported and left out. */
  public static Catalogue installed(Consumer<String> warnings) {
    // Inside OSGi each bundle has its own loader; on a plain class path they share one.
    boolean osgi = Catalogue.class.getClassLoader() != Solver.class.getClassLoader();
    List<Contribution> all =
        osgi ? RegistryContributions.find() : ClassPathContributions.find(warnings);
    return new Catalogue(
        create(all, "solvers", Solver.class, warnings)
            .sorted(Comparator.comparingInt(Solver::rank))
            .toList(),
        create(all, "analyses", Analysis.class, warnings)
            .sorted(Comparator.comparing(Analysis::id))
            .toList(),
        new Formats(create(all, "formats", Format.class, warnings).toList()));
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

  private static <T> Stream<T> create(
      List<Contribution> all, String point, Class<T> type, Consumer<String> warnings) {
    var created = new ArrayList<T>();
    for (Contribution contribution : all) {
      if (contribution.point().equals(Contribution.PREFIX + point)) {
        try {
          created.add(type.cast(contribution.factory().call()));
        } catch (Exception | LinkageError e) {
          warnings.accept("The extension " + contribution.className() + " is left out: " + e);
        }
      }
    }
    return created.stream();
  }
}
