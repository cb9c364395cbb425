package org.ohmbeam.core.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;

/**
 * Reads and writes one kind of file. Its parameters let the user supply what a file does not say,
 * such as a unit, or overrule what it says wrongly. Extension point: {@code
 * org.ohmbeam.core.formats}.
 */
public interface Format extends Method {
  /** Judges from a file's content how likely it is to be in this format, from 0 to 1. */
  double confidence(Path file);

  /**
   * Reads a file and converts it to Ohmbeam's conventions. Throws {@link InputException} with the
   * file, the line and the cause if it cannot.
   */
  Imported read(Path file, Settings settings, Progress progress);

  /**
   * The lower-case file extensions under which this format can write such content. The list is
   * empty if it cannot write it.
   */
  default List<String> extensions(Content content) {
    return List.of();
  }

  /** The parameters whose values {@link #write} receives. */
  default List<Parameter> writerParameters() {
    return List.of();
  }

  /**
   * Writes content for which {@link #extensions} is not empty. Use {@link AtomicFile}, so that an
   * interrupted write leaves no broken file.
   */
  default void write(Content content, Path file, Settings settings, Progress progress) {
    throw new InputException(title() + " cannot be written");
  }

  /**
   * The content of a file, and how it was read.
   *
   * @param summary lines that tell the user how it was understood and converted
   * @param understood the value that was used for each parameter that affected the reading, whether
   *     the user gave it or the reader chose it
   * @param companions other files that were read with it
   */
  record Imported(
      Content content,
      List<String> summary,
      Map<String, String> understood,
      List<Path> companions) {
    /** Makes the result of reading a single file that no parameter affected. */
    public Imported(Content content, List<String> summary) {
      this(content, summary, Map.of(), List.of());
    }
  }
}
