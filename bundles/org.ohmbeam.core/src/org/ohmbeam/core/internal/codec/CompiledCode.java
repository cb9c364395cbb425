package org.ohmbeam.core.internal.codec;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ohmbeam.core.internal.extension.ClassHome;

/** Identifies the compiled code of the jar, or the folder, from which a class was loaded. */
final class CompiledCode {
  private static final Map<File, InputKey> BY_PLACE = new ConcurrentHashMap<>();

  private CompiledCode() {}

  static InputKey of(Class<?> type) {
    return BY_PLACE.computeIfAbsent(ClassHome.of(type).orElse(new File("")), CompiledCode::read);
  }

  private static InputKey read(File home) {
    try {
      Map<String, String> classes = home.isDirectory() ? inFolder(home.toPath()) : inJar(home);
      return InputKey.of(out -> out.put(ValueCodec.SETTINGS, classes));
    } catch (IOException | UncheckedIOException e) {
      // Code that cannot be identified must not match anything that an earlier run has stored.
      return InputKey.of(
          out -> out.text(home.getPath()).number(ThreadLocalRandom.current().nextDouble()));
    }
  }

  /** A jar lists a checksum for each entry, so nothing needs to be unpacked. */
  private static Map<String, String> inJar(File file) throws IOException {
    try (var jar = new ZipFile(file)) {
      return jar.stream()
          .map(ZipEntry.class::cast)
          .filter(entry -> entry.getName().endsWith(".class") || entry.getName().endsWith(".jar"))
          .collect(
              Collectors.toMap(
                  ZipEntry::getName,
                  entry -> entry.getSize() + " " + entry.getCrc(),
                  (a, b) -> a + b));
    }
  }

  private static Map<String, String> inFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".class"))
          .collect(
              Collectors.toMap(
                  file -> folder.relativize(file).toString(),
                  file -> file.toFile().length() + " " + file.toFile().lastModified()));
    }
  }
}
