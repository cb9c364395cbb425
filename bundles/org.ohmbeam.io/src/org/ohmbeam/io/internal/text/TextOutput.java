package org.ohmbeam.io.internal.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;

/** Writes text files, as UTF-8 with line feeds, and stops on cancellation. */
public final class TextOutput {
  private final Writer out;
  private final Progress progress;

  private TextOutput(Writer out, Progress progress) {
    this.out = out;
    this.progress = progress;
  }

  public static void write(Path file, Progress progress, Consumer<TextOutput> lines) {
    AtomicFile.write(
        file,
        stream -> {
          var out =
              new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
          lines.accept(new TextOutput(out, progress));
          out.flush();
        });
  }

  /** Writes one line of words with spaces between them. Numbers read back exactly. */
  public void line(Object... words) {
    progress.check();
    try {
      for (int w = 0; w < words.length; w++) {
        out.write(
            words[w] instanceof Double number ? Numbers.exact(number) : String.valueOf(words[w]));
        out.write(w + 1 < words.length ? ' ' : '\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void numbers(double[] values) {
    line(Arrays.stream(values).boxed().toArray());
  }
}
