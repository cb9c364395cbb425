package org.ohmbeam.workflow.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Solver;

/** The installed solvers, analyses and file formats. Ours arrive as anyone's do. */
public record Catalogue(List<Solver> solvers, List<Analysis> analyses, List<Format> formats) {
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
        create(all, "formats", Format.class, warnings).toList());
  }

  public Solver solver(String id) {
    return find(solvers, "solver", id);
  }

  public Analysis analysis(String id) {
    return find(analyses, "method", id);
  }

  /** Reads a file in the format that is surest of it. */
  public Format.Imported read(Path file, Progress progress) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file + (Files.exists(file) ? ": is not a regular file" : ": no such file"));
    }
    Format best = null;
    double most = 0;
    for (Format format : formats) {
      double confidence = format.confidence(file);
      if (confidence > most) {
        best = format;
        most = confidence;
      }
    }
    if (best == null) {
      throw new InputException(
          "%s, line 1: %s; the formats are %s"
              .formatted(
                  file,
                  file.toFile().length() == 0 ? "the file is empty" : "no known header was found",
                  formats.stream().map(Format::title).collect(Collectors.joining(", "))));
    }
    return best.read(file, progress);
  }

  /** Writes in the format that the file's extension stands for. */
  public void write(Content content, Path file) {
    Format format = writer(content, file);
    AtomicFile.write(file, out -> format.write(content, out));
  }

  /** Throws unless such content can be written to a file of this name. No extension means CSV. */
  public Format writer(Content content, Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "csv";
    return formats.stream()
        .filter(format -> format.writes(content, extension))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file + ": no format writes this to '." + extension + "' files; use .csv"));
  }

  private static <T extends Method> T find(List<T> methods, String kind, String id) {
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
