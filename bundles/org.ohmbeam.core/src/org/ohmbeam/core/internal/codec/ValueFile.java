package org.ohmbeam.core.internal.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.ohmbeam.core.AtomicFile;

/** A file of encoded values, which ends in a checksum so that a damaged file is never believed. */
public final class ValueFile {
  /** The first four bytes of every such file: "OHMV". */
  private static final int MARK = 0x4f484d56;

  private ValueFile() {}

  /** Replaces the file in one step. */
  public static void write(Path file, Consumer<ValueOutput> content) {
    AtomicFile.write(
        file,
        stream -> {
          var checked = new CheckedOutputStream(stream, new CRC32());
          var out = new ValueOutput(checked).count(MARK).count(ValueCodec.VERSION);
          content.accept(out);
          out.flush();
          out.count((int) checked.getChecksum().getValue()).flush();
        });
  }

  /** The file's values, or nothing if it is missing, damaged or of another version. */
  public static Optional<ValueInput> read(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      return Optional.empty();
    }
    int end = bytes.length - Integer.BYTES;
    if (end < 2 * Integer.BYTES) {
      return Optional.empty();
    }
    var checksum = new CRC32();
    checksum.update(bytes, 0, end);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return buffer.getInt(end) == (int) checksum.getValue()
            && buffer.getInt() == MARK
            && buffer.getInt() == ValueCodec.VERSION
        ? Optional.of(new ValueInput(buffer.limit(end)))
        : Optional.empty();
  }
}
