package org.ohmbeam.io.internal.text;

import java.nio.file.Path;
import java.util.List;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.io.internal.table.CsvRows;

/**
 * Keeps the end of a text, to tell whether its last number was cut short. A download that stops
 * early can turn 1.4396e-10 into 1.4396.
 */
final class Ending {
  private static final int KEPT = 4096;

  /** A last number that is this many times outside the range of those above it is refused. */
  private static final double ABSURD = 1e4;

  /** One that is this many times outside it, and has fewer digits, gets a warning. */
  private static final double ODD = 5;

  private final StringBuilder tail = new StringBuilder();

  void add(char[] buffer, int from, int count) {
    int taken = Math.min(count, KEPT);
    tail.append(buffer, from + count - taken, taken).delete(0, Math.max(0, tail.length() - KEPT));
  }

  /** Compares the last word with those above it, unless a line end shows that it is whole. */
  void check(Path file, Progress progress) {
    if (tail.isEmpty() || CsvRows.isPadding(tail.charAt(tail.length() - 1))) {
      return;
    }
    List<String[]> lines =
        tail.toString()
            .lines()
            .map(
                line ->
                    line.strip().split(tail.indexOf(".") < 0 ? "[\\s;]+" : "\\s*[,;]\\s*|\\s+", -1))
            .toList();
    String[] words = lines.get(lines.size() - 1);
    String last = words[words.length - 1];
    List<String> above =
        lines.subList(0, lines.size() - 1).stream()
            .filter(line -> line.length >= words.length)
            .map(line -> line[words.length - 1])
            .filter(word -> size(word) > 0)
            .toList();
    if (above.size() < 2 || !(size(last) > 0)) {
      return;
    }
    Interval range = Interval.of(above.stream().mapToDouble(Ending::size));
    double beyond = Math.max(size(last) / range.max(), range.min() / size(last));
    String doubt =
        "the file ends in '%s' without a line end, where the lines above have numbers like '%s'. Is it cut short? If it is whole, end its last line"
            .formatted(last, above.get(above.size() - 1));
    if (beyond > ABSURD && above.stream().allMatch(word -> word.matches(".*[eEdD]-.*"))) {
      throw new InputException(file + ": " + doubt);
    } else if (beyond > ODD && above.stream().allMatch(word -> word.length() > last.length())) {
      progress.warn(file + ": " + doubt + ".");
    }
  }

  private static double size(String word) {
    try {
      return Math.abs(Numbers.parse(word.replace(',', '.')));
    } catch (InputException e) {
      return Double.NaN;
    }
  }
}
