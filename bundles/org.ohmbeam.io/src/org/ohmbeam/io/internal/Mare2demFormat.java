package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Format;

/** MARE2DEM data and response files, versions 2.0 to 2.3 (Key 2016). */
public final class Mare2demFormat implements Format {
  private static final Pattern VERSION = Pattern.compile("(?i)format\\s*:\\s*em(data|resp).*");

  @Override
  public String title() {
    return "MARE2DEM data";
  }

  @Override
  public double confidence(Path file) {
    return TextFile.head(file).stream()
            .anyMatch(line -> VERSION.matcher(KeyedText.withoutComment(line)).matches())
        ? 0.9
        : 0;
  }

  @Override
  public Imported read(Path file, Progress progress) {
    KeyedText text = TextFile.read(file, progress, lines -> new KeyedText(file, lines));
    if (!text.value("format").matches("(?i)em(data|resp)_2\\.[0-3]")) {
      throw new InputException(
          "%s: format '%s' cannot be read; EMData and EMResp 2.0 to 2.3 can"
              .formatted(file, text.value("format")));
    }
    return new Mare2demReader(file, text, progress).read();
  }
}
