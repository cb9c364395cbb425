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

/** Files that belong together by their names: a mesh, its values and their vertical twin. */
final class Siblings {
  private static final int MOST = 5000;

  private Siblings() {}

  /** In lower case, and without ".gz". */
  static String extension(Path file) {
    return plain(file)
        .substring(Math.min(plain(file).length(), stem(file).length() + 1))
        .toLowerCase(Locale.ROOT);
  }

  static String stem(Path file) {
    return plain(file).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /**
   * The other files of the folder that pass the test, by name. One that cannot be read does not.
   */
  static List<Path> find(Path file, Predicate<Path> test) {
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

  /** The file beside this one that another system named, in any letter case. */
  static Path named(Path file, String name) {
    String last = name.replaceFirst(".*[/\\\\]", "");
    return find(file, p -> plain(p).equalsIgnoreCase(last)).stream()
        .min(Comparator.comparing(p -> !String.valueOf(p.getFileName()).equals(last)))
        .orElseThrow(() -> new InputException("it needs the file '" + name + "' beside it"));
  }

  /** Those of the same extension whose stem ends in "_v", in place of any "_h". */
  static List<Path> verticalOf(Path file) {
    String stem = stem(file).replaceFirst("(?i)_h$", "") + "_v";
    return find(file, p -> stem(p).equalsIgnoreCase(stem) && extension(p).equals(extension(file)));
  }

  /**
   * Where the vertical values go, if there are any or an earlier twin would be taken for them. Call
   * it before anything is written.
   */
  static Optional<Path> verticalTarget(Path file, boolean isotropic) {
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

  /** A file beside the one that the user named is replaced only along with it. */
  static void requireOwn(Path sibling, Path named) {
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
