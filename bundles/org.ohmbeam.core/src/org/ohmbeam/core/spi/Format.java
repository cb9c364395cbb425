package org.ohmbeam.core.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;

/**
 * Reads and writes one kind of file. Its parameters say what a file leaves open, or gets wrong.
 * Extension point: {@code org.ohmbeam.core.formats}.
 */
public interface Format extends Method {
  /** How sure this format is, from 0 to 1, that the file is its own, judged by the content. */
  double confidence(Path file);

  /** Converts to Ohmbeam's conventions. Throws {@link InputException} with file, line and cause. */
  Imported read(Path file, Settings settings, Progress progress);

  /** The lower-case extensions of the files to which this format writes such content. */
  default List<String> extensions(Content content) {
    return List.of();
  }

  /** The settings of {@link #write}. */
  default List<Parameter> writerParameters() {
    return List.of();
  }

  /** Writes content for which there are {@link #extensions}, by way of {@link AtomicFile}. */
  default void write(Content content, Path file, Settings settings, Progress progress) {
    throw new InputException(title() + " cannot be written");
  }

  /**
   * What a file held.
   *
   * @param summary lines that tell the user how it was understood and converted
   * @param understood the value taken for each parameter that mattered, given or not
   * @param companions other files that were read with it
   */
  record Imported(
      Content content,
      List<String> summary,
      Map<String, String> understood,
      List<Path> companions) {
    /** Of a single file, for which no parameter mattered. */
    public Imported(Content content, List<String> summary) {
      this(content, summary, Map.of(), List.of());
    }
  }
}
