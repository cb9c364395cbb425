package org.ohmbeam.io.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Table;

/** Writes tables as UTF-8 CSV, with numbers that read back exactly. */
final class CsvOutput {
  private static final int DIGITS = 10;
  private static final Pattern FORMULA = Pattern.compile("'*[-+=@\t\r].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("[-+]\\d+(\\.\\d+)?");

  private CsvOutput() {}

  static void write(Table table, Path file, Progress progress) {
    AtomicFile.write(file, out -> write(table, out, progress));
  }

  private static void write(Table table, OutputStream out, Progress progress) throws IOException {
    var text =
        new OutputStreamWriter(out, StandardCharsets.UTF_8) {
          @Override
          public void close() throws IOException {
            // The stream belongs to the caller.
            flush();
          }
        };
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(table.columns().stream().map(column -> guard(column.name())).toList());
      var cells = new ArrayList<String>();
      for (int row = 0; row < table.rows(); row++) {
        if (row % 4096 == 0) {
          progress.check();
          progress.report((double) row / table.rows(), "Writing " + table.id());
        }
        cells.clear();
        for (Table.Column column : table.columns()) {
          cells.add(cell(column, row));
        }
        csv.writeRecord(cells);
      }
    }
  }

  /** Undoes {@link #guard}. */
  static String unguard(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String guard(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  private static boolean isFormula(String text) {
    return !text.isEmpty()
        && !Character.isLetterOrDigit(text.charAt(0))
        && FORMULA.matcher(text).matches()
        && !NUMBER.matcher(text).matches();
  }

  private static String cell(Table.Column column, int row) {
    if (column instanceof Table.Text text) {
      return guard(text.values().apply(row));
    }
    var numeric = (Table.Numeric) column;
    double value = numeric.values().applyAsDouble(row);
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return numeric.measured() && value != 0 ? padded(value) : Numbers.exact(value);
  }

  /** The shortest text that reads back exactly, padded with zeros to ten significant digits. */
  private static String padded(double value) {
    String text = Double.toString(value);
    int end = text.indexOf('E') < 0 ? text.length() : text.indexOf('E');
    int digits = 0;
    for (int i = 0; i < end; i++) {
      char c = text.charAt(i);
      digits += c > '0' && c <= '9' || c == '0' && digits > 0 ? 1 : 0;
    }
    return text.substring(0, end)
        + "0".repeat(Math.max(0, DIGITS - digits))
        + text.substring(end).replace('E', 'e');
  }
}
