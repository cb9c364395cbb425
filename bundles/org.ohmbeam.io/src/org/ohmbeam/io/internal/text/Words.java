package org.ohmbeam.io.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.table.CsvRows;
import org.ohmbeam.io.internal.table.DecimalMarks;

/**
 * A cursor on the lines of a text and the words in them. A fault is reported with the line that the
 * cursor is on.
 */
public final class Words {
  private final BufferedReader text;
  private final String comments;
  private final DecimalMarks marks = new DecimalMarks(' ');
  private String line = "";
  private List<String> words = List.of();
  private int next;
  private long number;

  private Words(BufferedReader text, String comments) {
    this.text = text;
    this.comments = comments;
  }

  /**
   * Parses a file. Each character of {@code comments} starts a comment, which runs to the end of
   * its line.
   */
  public static <T> T read(
      Path file, Progress progress, String comments, Function<Words, T> parser) {
    return TextFile.read(
        file,
        progress,
        text -> {
          var words = new Words(text, comments);
          T result;
          try {
            result = parser.apply(words);
          } catch (InputException e) {
            throw TextFile.at(file, Math.max(1, words.number), e);
          }
          words.marks.finish(file);
          return result;
        });
  }

  /** The words of the first lines that have any. */
  public static List<List<String>> head(Path file, String comments) {
    return TextFile.head(file).stream()
        .map(line -> split(bare(line, comments)))
        .filter(words -> !words.isEmpty())
        .toList();
  }

  public static boolean isNumber(String word) {
    try {
      return isNan(word) || Double.isFinite(Numbers.parse(word.replace(',', '.')));
    } catch (InputException e) {
      return false;
    }
  }

  /** Splits at spaces and semicolons, and at a comma that a space follows. */
  public static List<String> split(String line) {
    var words = new ArrayList<String>();
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (isGap(line, i) || line.charAt(i) == ',' && (i == start || isGap(line, i + 1))) {
        if (i > start) {
          words.add(line.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** Moves to the next line that has words; false at the end. */
  public boolean nextLine() {
    try {
      words = List.of();
      next = 0;
      while (words.isEmpty()) {
        String raw = text.readLine();
        if (raw == null) {
          return false;
        }
        number++;
        line = bare(raw, comments);
        words = split(line);
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Takes all words of the next line. If there is none, the message says that {@code what} is
   * missing.
   */
  public List<String> row(String what) {
    if (!nextLine()) {
      throw new InputException("the file ends before " + what);
    }
    return rest();
  }

  public String line() {
    return line;
  }

  /** Takes what is left of this line. */
  public List<String> rest() {
    List<String> rest = words.subList(next, words.size());
    next = words.size();
    return rest;
  }

  public boolean hasNext() {
    return next < words.size() || nextLine();
  }

  /** The next word, on this line or a later one. */
  public String next(String what) {
    if (!hasNext()) {
      throw new InputException("the file ends before " + what);
    }
    return words.get(next++);
  }

  /** Takes the next word as a finite number. */
  public double number(String what) {
    return marks.parse(next(what), number);
  }

  /** Parses a word as a number. The word "NaN" gives NaN. */
  public double parse(String word) {
    return isNan(word) ? Double.NaN : marks.parse(word, number);
  }

  public int count(String what, int most) {
    return count(number("the number of " + what), what, most);
  }

  public static int count(double count, String what, int most) {
    if (!(count >= 1 && count % 1 == 0)) {
      throw new InputException(
          "the number of %s must be a positive whole number, not %s"
              .formatted(what, Numbers.brief(count)));
    }
    return Limits.require(count, most, what);
  }

  /**
   * Takes {@code count} numbers. Memory is allocated as they are read, since a damaged header may
   * declare far too many.
   */
  public double[] numbers(int count, String what) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int n = 0; n < count; n++) {
      if (!hasNext()) {
        throw new InputException("the file ends after %s of %s %s".formatted(n, count, what));
      }
      values.add(parse(next(what)));
    }
    return values.build().toArray();
  }

  public void requireEnd(String what) {
    if (hasNext()) {
      throw new InputException("there is more in the file than " + what);
    }
  }

  private static boolean isNan(String word) {
    return word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan");
  }

  private static boolean isGap(String line, int i) {
    return i >= line.length() || line.charAt(i) == ';' || CsvRows.isPadding(line.charAt(i));
  }

  private static String bare(String line, String comments) {
    int end = 0;
    while (end < line.length() && comments.indexOf(line.charAt(end)) < 0) {
      end++;
    }
    return CsvRows.trim(line.substring(0, end));
  }
}
