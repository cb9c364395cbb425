package org.ohmbeam.io.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The line of column names in a table, which may stand below a title.
 *
 * @param line the number of lines before it
 * @param names the names in lower case, with underscores for spaces, and without an SI unit in
 *     brackets
 * @param known how many of the names the format knows
 */
record CsvHeader(int line, char separator, List<String> names, int known) {
  private static final Pattern SI_UNIT =
      Pattern.compile("[(\\[](m|hz|deg|degrees|°|(ohm|ω)[-·. ]?m)[)\\]]$");

  /** Finds the first line that has the most of the wanted names, trying each usual separator. */
  static CsvHeader find(List<String> lines, Collection<String> wanted) {
    var best = new CsvHeader(0, ',', List.of(), 0);
    for (int line = 0; line < lines.size() && best.known < wanted.size() - 1; line++) {
      for (char separator : new char[] {',', ';', '\t', '|'}) {
        List<String> names = split(lines.get(line), separator);
        int known = (int) names.stream().distinct().filter(wanted::contains).count();
        if (known > best.known) {
          best = new CsvHeader(line, separator, names, known);
        }
      }
    }
    return best;
  }

  static String normalise(String cell) {
    String name = CsvRows.trim(cell.replace('"', ' ')).toLowerCase(Locale.ROOT);
    name = CsvRows.trim(name.startsWith("#") ? name.substring(1) : name);
    return SI_UNIT
        .matcher(name)
        .replaceFirst("")
        .stripTrailing()
        .replace(' ', '_')
        .replace('-', '_');
  }

  /** Splits at the separators that are not in quotes. */
  private static List<String> split(String line, char separator) {
    var names = new ArrayList<String>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || line.charAt(i) == separator && !quoted) {
        String cell = line.substring(start, i);
        // A cell that begins with a digit is no name. Skipping it saves time, since most lines are
        // numbers.
        names.add(!cell.isEmpty() && Character.isDigit(cell.charAt(0)) ? cell : normalise(cell));
        start = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return names;
  }
}
