package org.ohmbeam.core.internal.extension;

import java.io.File;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Finds the jar, or the folder, from which a class was loaded. */
public final class ClassHome {
  private ClassHome() {}

  /** It is empty if the class loader does not say. */
  public static Optional<File> of(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .flatMap(source -> Optional.ofNullable(source.getLocation()))
        .map(URL::getPath)
        .or(() -> jarOf(type))
        // Java escapes the spaces in such a path, and Eclipse does not.
        .map(
            path ->
                new File(path).exists()
                    ? new File(path)
                    : new File(
                        URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8)));
  }

  /**
   * Python's bridge records no source for the classes of a jar whose path has letters beyond ASCII.
   */
  private static Optional<String> jarOf(Class<?> type) {
    return Optional.ofNullable(type.getResource("/" + type.getName().replace('.', '/') + ".class"))
        .map(URL::getPath)
        .filter(path -> path.startsWith("file:") && path.contains("!/"))
        .map(path -> path.substring("file:".length(), path.lastIndexOf("!/")));
  }
}
