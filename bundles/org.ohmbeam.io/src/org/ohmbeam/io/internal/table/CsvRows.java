package org.ohmbeam.io.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.io.internal.text.TextFile;

/** A cursor on the rows of a table whose columns are found by name. */
public final class CsvRows {
  private static final Set<String> MISSING =
      Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");

  private final Path file;
  private final CsvHeader header;
  private final DecimalMarks marks;
  private final Map<String, Column> columns = new HashMap<>();
  private List<String> cells = List.of();
  private long line;

  /**
   * A column with its last cell and that cell's number. Most cells repeat the one above, so they
   * need not be parsed again.
   */
  private static final class Column {
    final int index;
    String cell = "";
    double number = Double.NaN;

    Column(int index) {
      this.index = index;
    }
  }

  CsvRows(Path file, CsvHeader header, List<String> required, List<String> optional) {
    this.file = file;
    this.header = header;
    marks = new DecimalMarks(header.separator());
    List<String> names = header.names();
    for (String name : Stream.concat(required.stream(), optional.stream()).toList()) {
      Optional<String> foreign =
          names.stream().filter(n -> n.matches(Pattern.quote(name) + "_?[(\\[].*")).findFirst();
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw inHeader("there are two columns '" + name + "'");
      } else if (names.contains(name)) {
        columns.put(name.intern(), new Column(names.indexOf(name)));
      } else if (foreign.isPresent()) {
        throw inHeader(
            "column '%s' must be in SI units and be called '%s'".formatted(foreign.get(), name));
      }
    }
    List<String> missing = required.stream().filter(name -> !has(name)).toList();
    if (!missing.isEmpty()) {
      throw inHeader("the header has no column '" + String.join("', '", missing) + "'");
    }
  }

  /** Calls the action at each row. Blank rows, comments and repeats of the header are skipped. */
  void forEach(BufferedReader text, Progress progress, Runnable action) throws IOException {
    for (int skipped = 0; skipped <= header.line(); skipped++) {
      text.readLine();
    }
    int rows = 0;
    try {
      for (CsvRecord row :
          CsvReader.builder().fieldSeparator(header.separator()).ofCsvRecord(text)) {
        line = header.line() + 1 + row.getStartingLineNumber();
        cells = row.getFields();
        if (isData(progress)) {
          requireFit();
          action.run();
          rows++;
        }
      }
    } catch (InputException e) {
      throw TextFile.at(file, line, e);
    } catch (CsvParseException e) {
      if (e.getCause() instanceof CancellationException cancelled) {
        throw cancelled;
      }
      throw TextFile.at(file, line + 1, new InputException("a quotation mark is never closed"));
    }
    marks.finish(file);
    if (rows == 0) {
      throw inHeader("there are no rows below the header");
    }
  }

  boolean has(String column) {
    return columns.containsKey(column);
  }

  /** Whether the column is absent, or its cell is empty or says so with a word such as NA. */
  boolean isMissing(String column) {
    String text = text(column);
    return text.isEmpty() || MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether the row ends before this column of the header. */
  boolean endsBefore(String column) {
    Column known = columns.get(column);
    return known != null && known.index >= cells.size();
  }

  /** The cell as the user wrote it; empty if the column or the cell is absent. */
  String text(String column) {
    Column known = columns.get(column);
    return known != null && known.index < cells.size()
        ? CsvOutput.unguard(trim(cells.get(known.index)))
        : "";
  }

  double number(String column) {
    double value = number(column, Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(
          text(column).isEmpty()
              ? "'" + column + "' is empty"
              : column + ": '" + text(column) + "' is not a finite number");
    }
    return value;
  }

  /** The number, which may be "inf", or the fallback for an empty cell, NaN or NA. */
  double number(String column, double fallback) {
    Column known = columns.get(column);
    if (known == null || known.index >= cells.size()) {
      return fallback;
    }
    String cell = cells.get(known.index);
    if (!cell.equals(known.cell)) {
      known.number = parse(column);
      known.cell = cell;
    }
    return Double.isNaN(known.number) ? fallback : known.number;
  }

  private double parse(String column) {
    String text = text(column);
    if (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1))) {
      String word = text.toLowerCase(Locale.ROOT);
      if (MISSING.contains(word)) {
        return Double.NaN;
      }
      if (word.matches("[-+]?inf(inity)?")) {
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    try {
      return marks.parse(text, line);
    } catch (InputException e) {
      throw e.at(column);
    }
  }

  InputException inHeader(String fault) {
    return TextFile.at(file, header.line() + 1, new InputException(fault));
  }

  /** Removes the spaces, no-break spaces and invisible marks that editors leave around a cell. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    // The CSV library leaves the quotes on a cell that has a space before them.
    boolean quoted =
        from > 0 && to - from > 1 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
    return quoted ? cell.substring(from + 1, to - 1) : cell.substring(from, to);
  }

  public static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b;
  }

  private boolean isData(Progress progress) {
    String first = trim(cells.get(0));
    if (first.isEmpty()) {
      return cells.stream().anyMatch(cell -> !trim(cell).isEmpty()) && !repeatsHeader();
    }
    // A line that begins with "#" is a comment, except for a name such as "#1" in a column of
    // names.
    boolean named = List.of("name", "source", "receiver").contains(header.names().get(0));
    // A spreadsheet's error, such as #DIV/0!, is no comment either, so that it is reported.
    if (first.startsWith("#")
        && !(named && first.matches("#\\d.*"))
        && !first.matches("#(N/A|[A-Z/0]+[!?])")) {
      if (cells.size() == header.names().size()) {
        progress.warn("%s, line %s: skipped as a comment.".formatted(file, line));
      }
      return false;
    }
    return Character.isDigit(first.charAt(0)) || !repeatsHeader();
  }

  private boolean repeatsHeader() {
    return cells.size() == header.names().size()
        && IntStream.range(0, cells.size())
            .allMatch(i -> CsvHeader.normalise(cells.get(i)).equals(header.names().get(i)));
  }

  private void requireFit() {
    for (int i = header.names().size(); i < cells.size(); i++) {
      if (!trim(cells.get(i)).isEmpty()) {
        throw new InputException(
            "the row has %s cells but the header has %s; is there a decimal comma, or a '%s' in a name?"
                .formatted(cells.size(), header.names().size(), header.separator()));
      }
    }
    for (String cell : cells) {
      if (cell.length() >= columns.size() / 2
          && cell.indexOf('\n') >= 0
          && cell.chars().filter(c -> c == header.separator()).count() >= columns.size() / 2) {
        throw new InputException("a quotation mark is not closed on its line");
      }
    }
  }
}
