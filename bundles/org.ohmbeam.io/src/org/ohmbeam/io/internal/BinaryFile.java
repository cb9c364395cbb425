package org.ohmbeam.io.internal;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;

/** Opens the bytes of a file, which may be gzipped. */
public final class BinaryFile {
  private static final int BUFFER = 1 << 16;

  private BinaryFile() {}

  public static InputStream open(Path file, Progress progress) throws IOException {
    InputStream bytes = new BufferedInputStream(new Watched(file, progress), BUFFER);
    try {
      return isGzip(peek(bytes, 2))
          ? new BufferedInputStream(new GZIPInputStream(bytes), BUFFER)
          : bytes;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** The first {@code count} bytes of a file after unzipping, or all of them if there are fewer. */
  public static byte[] head(Path file, int count) {
    try (InputStream in = open(file, Progress.NONE)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw fault(file, e);
    }
  }

  public static boolean isGzip(byte[] start) {
    return start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
  }

  /** The next bytes of a stream, which is then reset so that they can be read again. */
  public static byte[] peek(InputStream bytes, int count) throws IOException {
    bytes.mark(count);
    byte[] start = bytes.readNBytes(count);
    bytes.reset();
    return start;
  }

  public static InputException fault(Path file, IOException cause) {
    return cause instanceof EOFException || cause instanceof ZipException
        ? new InputException(file + ": the gzip stream is cut short or damaged")
        : InputException.ofFile(file, cause);
  }

  /** Reports how much of the file has been read, and stops on cancellation. */
  private static final class Watched extends FilterInputStream {
    private final Progress progress;
    private final String task;
    private final double size;
    private long done;

    Watched(Path file, Progress progress) throws IOException {
      super(Files.newInputStream(file));
      this.progress = progress;
      task = "Reading " + file.getFileName();
      size = Math.max(1, Files.size(file));
    }

    @Override
    public int read(byte @Nullable [] buffer, int from, int length) throws IOException {
      progress.check();
      int count = super.read(buffer, from, length);
      done += Math.max(0, count);
      progress.report(done / size, task);
      return count;
    }
  }
}
