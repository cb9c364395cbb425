package org.ohmbeam.workflow.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.jar.JarFile;

/** The release of Ohmbeam that is running. */
public final class Version {
  private Version() {}

  /** The release, such as "0.1.0". */
  public static String get() {
    return build().replaceFirst("\\.[^.]*$", "");
  }

  /** The same with the build's date, from the manifest beside this class. */
  private static String build() {
    try {
      Path home =
          Path.of(Version.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (var jar = new JarFile(home.toFile())) {
        return jar.getManifest().getMainAttributes().getValue("Bundle-Version");
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return "unpackaged";
    }
  }
}
