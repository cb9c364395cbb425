package org.ohmbeam.workflow.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.cache.Memo;
import org.ohmbeam.workflow.internal.cache.Sizes;
import org.ohmbeam.workflow.internal.extension.Formats;

/** Reads files, and reads one again only when it has changed. Threads may share it. */
final class LinkedFiles {
  /**
   * What a file held.
   *
   * @param state the key of the file and its companions as they were when it was read
   */
  private record Read(Format.Imported imported, InputKey state) {}

  private final Formats formats;
  private final Memo<Read> reads;

  LinkedFiles(Formats formats, long mostBytes) {
    this.formats = formats;
    reads = new Memo<>(mostBytes, read -> Sizes.of(read.imported().content()));
  }

  Format.Imported read(Linked linked, Progress progress) {
    return current(linked, progress).imported();
  }

  /** A key that changes with the file, with its companions and with the way it is read. */
  InputKey key(Linked linked) {
    try {
      InputKey state = current(linked, Progress.NONE).state();
      return InputKey.of(out -> out.key(name(linked)).key(state));
    } catch (InputException e) {
      // The step that needs the file will report this, and its failure is a result too.
      return InputKey.of(out -> out.text(String.valueOf(e.getMessage())));
    }
  }

  private Read current(Linked linked, Progress progress) {
    InputKey name = name(linked);
    // The file's state is taken first, so that a change during the reading is noticed next time.
    String before = stamp(linked.file());
    reads.forgetIf(name, read -> !read.state().equals(state(before, read.imported())));
    return reads.get(
        name,
        progress,
        step -> {
          Format.Imported imported = formats.read(linked, step);
          return new Read(imported, state(before, imported));
        });
  }

  private static InputKey name(Linked linked) {
    return InputKey.of(
        out -> out.text(linked.file().toString()).put(ValueCodec.SETTINGS, linked.settings()));
  }

  private static InputKey state(String stamp, Format.Imported imported) {
    List<String> companions = imported.companions().stream().map(LinkedFiles::stamp).toList();
    return InputKey.of(out -> out.text(stamp).put(ValueCodec.TEXT.list(), companions));
  }

  /** The identity counts as well, because a file that is moved into place keeps its old time. */
  private static String stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.size() + " " + attributes.lastModifiedTime() + " " + attributes.fileKey();
    } catch (IOException e) {
      return "missing";
    }
  }
}
