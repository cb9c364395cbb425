package org.ohmbeam.model.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The studies from which a new one can start. */
public final class StudyTemplates {
  public static final String USUAL = "deep-water";
  public static final List<String> NAMES =
      List.of(USUAL, "empty", "land", "shallow-water", "streamer");

  private StudyTemplates() {}

  /** The XML of a template, with its description. */
  public static String text(String name) {
    try (InputStream in = StudyTemplates.class.getResourceAsStream(name + ".ohm")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The file of a new study. It takes its name from the file, and lacks the template's description,
   * which would soon be untrue of it.
   */
  public static byte[] newStudy(String name) {
    return text(name)
        .replaceFirst(" name=\"[^\"]*\"", "")
        .replaceFirst("(?s)\\s*<description>.*</description>", "")
        .getBytes(StandardCharsets.UTF_8);
  }
}
