package org.ohmbeam.workflow.internal;

import java.io.File;
import java.io.IOException;
import java.util.jar.JarFile;
import org.ohmbeam.core.internal.extension.ClassHome;

/** The release of Ohmbeam that is running. */
public final class Version {
  private Version() {}

  /** The release, such as "0.1.0". */
  public static String get() {
    return build().replaceFirst("\\.[^.]*$", "");
  }

  /** The same with the build's date, from the manifest beside this class. */
  private static String build() {
    try (var jar = new JarFile(ClassHome.of(Version.class).orElse(new File("")))) {
      return jar.getManifest().getMainAttributes().getValue("Bundle-Version");
    } catch (IOException e) {
      return "unpackaged";
    }
  }
}
