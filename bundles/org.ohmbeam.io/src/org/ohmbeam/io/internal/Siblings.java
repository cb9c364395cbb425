package org.ohmbeam.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;

/**
 * Finds files that belong together by their names, such as a mesh, its values and its vertical
 * values.
 */
public final class Siblings {
  private static final int MOST = 5000;

  private Siblings() {}

  /** The extension of a file in lower case, ignoring a final ".gz". */
  public static String extension(Path file) {
    return plain(file)
        .substring(Math.min(plain(file).length(), stem(file).length() + 1))
        .toLowerCase(Locale.ROOT);
  }

  public static String stem(Path file) {
    return plain(file).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /**
   * The other files of the same folder that pass the test, sorted by name. A file that cannot be
   * read fails the test.
   */
  public static List<Path> find(Path file, Predicate<Path> test) {
    try (Stream<Path> all = Files.list(file.toAbsolutePath().getParent())) {
      return all.limit(MOST)
          .map(p -> file.resolveSibling(p.getFileName()))
          .filter(p -> !p.equals(file) && Files.isRegularFile(p) && passes(p, test))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /**
   * Finds a file that this one refers to. Only the last part of its path counts, in any letter
   * case, because the path may be from another computer.
   */
  public static Path named(Path file, String name) {
    String last = name.replaceFirst(".*[/\\\\]", "");
    return find(file, p -> plain(p).equalsIgnoreCase(last)).stream()
        .min(Comparator.comparing(p -> !String.valueOf(p.getFileName()).equals(last)))
        .orElseThrow(() -> new InputException("it needs the file '" + name + "' beside it"));
  }

  /**
   * The files that may hold the vertical values. They have the same extension, and their stem ends
   * in "_v", which replaces any "_h".
   */
  public static List<Path> verticalOf(Path file) {
    String stem = stem(file).replaceFirst("(?i)_h$", "") + "_v";
    return find(file, p -> stem(p).equalsIgnoreCase(stem) && extension(p).equals(extension(file)));
  }

  /**
   * The file to write the vertical values to. An isotropic model needs none, unless an older such
   * file exists, which a reader would take for this model's. Call it before anything is written.
   */
  public static Optional<Path> verticalTarget(Path file, boolean isotropic) {
    Optional<Path> old = verticalOf(file).stream().findFirst();
    old.ifPresent(twin -> requireOwn(twin, file));
    return old.or(
        () ->
            isotropic
                ? Optional.empty()
                : Optional.of(
                    file.resolveSibling(
                        stem(file).replaceFirst("(?i)_h$", "") + "_v." + extension(file))));
  }

  /**
   * Throws if the sibling exists but the file that the user named does not. The sibling then
   * belongs to something else, and must not be overwritten.
   */
  public static void requireOwn(Path sibling, Path named) {
    if (Files.exists(sibling) && !Files.exists(named)) {
      throw new InputException(
          "%s goes with %s, but exists already; choose another name"
              .formatted(sibling, named.getFileName()));
    }
  }

  private static boolean passes(Path file, Predicate<Path> test) {
    try {
      return test.test(file);
    } catch (InputException e) {
      return false;
    }
  }

  private static String plain(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.gz$", "");
  }
}
