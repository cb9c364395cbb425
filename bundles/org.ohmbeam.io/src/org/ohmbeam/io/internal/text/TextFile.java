package org.ohmbeam.io.internal.text;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.io.internal.BinaryFile;
import org.ohmbeam.io.internal.Limits;

/** Opens text as people save it: gzipped, with a byte-order mark, in UTF-16 or Windows-1252. */
public final class TextFile {
  /** Parses a text. It is called a second time if the file turns out not to be UTF-8. */
  public interface Parser<T> {
    T parse(BufferedReader text) throws IOException;
  }

  private static final int HEAD = 1 << 16;

  private TextFile() {}

  /** Parses a whole file. Throws if it seems to be cut short in its last number. */
  public static <T> T read(Path file, Progress progress, Parser<T> parser) {
    var ending = new Ending();
    T result = read(file, progress, ending, parser);
    ending.check(file, progress);
    return result;
  }

  private static <T> T read(Path file, Progress progress, Ending ending, Parser<T> parser) {
    try {
      try {
        return read(file, StandardCharsets.UTF_8, progress, ending, parser);
      } catch (IOException | UncheckedIOException e) {
        if (!(e instanceof CharacterCodingException
            || e.getCause() instanceof CharacterCodingException)) {
          throw e;
        }
        T result = read(file, Charset.forName("windows-1252"), progress, ending, parser);
        progress.warn(file + " is not UTF-8 and was read as Windows-1252; check accented names.");
        return result;
      }
    } catch (IOException e) {
      throw BinaryFile.fault(file, e);
    } catch (UncheckedIOException e) {
      throw BinaryFile.fault(file, e.getCause());
    }
  }

  /** The first lines of a file, by which a format recognises it. */
  public static List<String> head(Path file) {
    return read(
        file,
        Progress.NONE,
        new Ending(),
        text -> {
          var start = CharBuffer.allocate(HEAD);
          while (start.hasRemaining() && text.read(start) > 0) {
            // Fill the buffer.
          }
          return start.flip().toString().lines().limit(200).toList();
        });
  }

  /** A fault with its file and line in front. */
  public static InputException at(Path file, long line, InputException fault) {
    return fault.at(file + ", line " + line);
  }

  private static <T> T read(
      Path file, Charset unmarked, Progress progress, Ending ending, Parser<T> parser)
      throws IOException {
    try (InputStream bytes = BinaryFile.open(file, progress)) {
      int[] start = {-1, -1};
      byte[] first = BinaryFile.peek(bytes, 2);
      Arrays.setAll(start, n -> n < first.length ? first[n] & 255 : -1);
      Charset charset = unmarked;
      if (start[0] == 0xff && start[1] == 0xfe || start[0] > 0 && start[1] == 0) {
        charset = StandardCharsets.UTF_16LE;
      } else if (start[0] == 0xfe && start[1] == 0xff || start[0] == 0 && start[1] > 0) {
        charset = StandardCharsets.UTF_16BE;
      }
      // Only UTF-8 is decoded strictly, because its failure shows that the file is in
      // Windows-1252.
      var text =
          new BufferedReader(
              new Lines(
                  charset == StandardCharsets.UTF_8
                      ? new InputStreamReader(bytes, charset.newDecoder())
                      : new InputStreamReader(bytes, charset),
                  ending),
              HEAD);
      do {
        text.mark(1);
      } while (text.read() == 0xfeff);
      text.reset();
      return parser.parse(text);
    }
  }

  /** Refuses a line that would fill the memory. */
  private static final class Lines extends FilterReader {
    private final Ending ending;
    private long length;

    Lines(Reader text, Ending ending) {
      super(text);
      this.ending = ending;
    }

    @Override
    public int read(char @Nullable [] buffer, int from, int most) throws IOException {
      int count = super.read(buffer, from, most);
      if (buffer != null && count > 0) {
        ending.add(buffer, from, count);
      }
      int last = from + count;
      while (buffer != null
          && last > from
          && buffer[last - 1] != '\n'
          && buffer[last - 1] != '\r') {
        last--;
      }
      length = last > from ? from + count - last : length + Math.max(0, count);
      Limits.require(length, Limits.LINE, "characters in a line");
      return count;
    }
  }
}
