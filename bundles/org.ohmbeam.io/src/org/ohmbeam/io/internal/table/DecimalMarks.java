package org.ohmbeam.io.internal.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.io.internal.text.TextFile;

/** Reads a table's numbers with decimal points or commas, and refuses to guess between them. */
public final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private final char separator;
  private String withPoint = "";
  private String withComma = "";
  private long commaLine;
  private boolean commaIsDecimal;

  public DecimalMarks(char separator) {
    this.separator = separator;
  }

  public double parse(String text, long line) {
    boolean comma = text.indexOf(',') >= 0;
    double value = comma ? withComma(text, line) : quickly(text);
    if (!comma && text.indexOf('.') >= 0) {
      withPoint = text;
    }
    if (!withPoint.isEmpty() && !withComma.isEmpty()) {
      throw new InputException(
          "the file has both '%s' and '%s'; save it with one decimal mark and no thousands separators"
              .formatted(withPoint, withComma));
    }
    return value;
  }

  /** Throws if every comma in the file could as well be a thousands separator. */
  public void finish(Path file) {
    if (!withComma.isEmpty() && !commaIsDecimal && separator != ';') {
      throw TextFile.at(
          file,
          commaLine,
          new InputException(
              "'%s' could have a decimal comma or a thousands separator; use decimal points"
                  .formatted(withComma)));
    }
  }

  private double withComma(String text, long line) {
    if (text.indexOf('.') >= 0 || text.indexOf(',') != text.lastIndexOf(',')) {
      throw new InputException("'" + text + "' is not a number; leave out thousands separators");
    }
    withComma = text;
    commaLine = line;
    commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(text).matches();
    return Numbers.parse(text.replace(',', '.'));
  }

  /**
   * Parses a number as {@link Numbers#parse} does, but several times as fast if it is a plain one.
   */
  public static double quickly(String text) {
    char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
    if (last >= '0'
        && last <= '9'
        && text.indexOf('x') < 0
        && text.indexOf('X') < 0
        && text.indexOf('d') < 0
        && text.indexOf('D') < 0) {
      try {
        double value = JavaDoubleParser.parseDouble(text);
        return Double.isFinite(value) ? value : Numbers.parse(text);
      } catch (NumberFormatException e) {
        return Numbers.parse(text);
      }
    }
    return Numbers.parse(text);
  }
}
