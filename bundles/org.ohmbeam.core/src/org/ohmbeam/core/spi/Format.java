package org.ohmbeam.core.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;

/** Reads and writes one kind of file. Extension point: {@code org.ohmbeam.core.formats}. */
public interface Format {
  /** The format's name in messages. */
  String title();

  /** How sure this format is, from 0 to 1, that the file is its own, judged by the content. */
  double confidence(Path file);

  /** Converts to Ohmbeam's conventions. Throws {@link InputException} with file, line and cause. */
  Imported read(Path file, Progress progress);

  /** Whether this format writes such content to files with this lower-case extension. */
  default boolean writes(Content content, String extension) {
    return false;
  }

  /** Writes content for which {@link #writes} holds, and leaves the stream open. */
  default void write(Content content, OutputStream out) throws IOException {
    throw new IOException(title() + " cannot be written");
  }

  /** What a file held, and lines that tell the user how it was understood and converted. */
  record Imported(Content content, List<String> summary) {}
}
