package org.ohmbeam.io.internal.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.table.CsvRows;
import org.ohmbeam.io.internal.text.Words;

/** The header and the log data of a LAS file, of version 1.2, 2.0 or 3.0. */
final class LasFile {
  /** A line of a header: MNEMONIC.UNIT value : description. */
  record Entry(String name, String unit, String value, String description) {}

  /** The metres in each unit of length, by the pattern of its names. */
  private static final Map<String, Double> LENGTHS =
      Map.of(
          "M|MET.*|М|МЕТР.*",
          1.0,
          "F|FT.*|FEET|FOOT|ФУТ.*",
          0.3048,
          "0?\\.1IN.*",
          0.00254,
          "IN|INCH.*",
          0.0254,
          "CM|СМ",
          0.01,
          "MM",
          0.001,
          "KM",
          1000.0);

  /** What programs write for a missing value or an overflow. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)|\\*+|-+|-?1\\.#.*|[-+]?(nan|inf(inity)?)|null|none|#?n/?a");

  /** Files use these marks for a missing value even if they declare another. */
  private static final Set<Double> NULLS =
      Set.of(-999.25, -999.0, -999.99, -9999.0, -9999.25, -9999.99, -99999.0);

  /** These are marks too, except in a curve of depths. */
  private static final Set<Double> POSITIVE_NULLS =
      Set.of(999.25, 9999.0, 9999.25, 9999.99, 99999.0, 999999.0);

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|[^\\s\\h]+");
  private static final Pattern TOUCHING = Pattern.compile("-?[\\d.]+(-\\d*\\.\\d+)+");

  final List<Entry> curves = new ArrayList<>();
  private final Map<String, Entry> entries = new HashMap<>();

  /** The first word of each curve that is no number. It is a fault only if that curve is used. */
  private final Map<Integer, String> texts = new HashMap<>();

  private final double[] data;

  LasFile(Words words) {
    char section = ' ';
    while (section != 'A') {
      words.row("its ~A section of data");
      String line = words.line();
      if (line.startsWith("~")) {
        section = section(line.toUpperCase(Locale.ROOT));
      } else if (!line.startsWith("#") && "VWPC".indexOf(section) >= 0) {
        add(section, line);
      }
    }
    if (curves.size() < 2) {
      throw new InputException("the ~C section must list the depth and at least one curve");
    }
    boolean wrapped = text("WRAP").equals("YES");
    String declared = text("NULL");
    DoubleStream.Builder values = DoubleStream.builder();
    long count = 0;
    while (words.nextLine() && !words.line().startsWith("~")) {
      List<String> row = words.line().startsWith("#") ? List.of() : cells(words);
      if (!wrapped && !row.isEmpty() && row.size() != curves.size()) {
        throw new InputException(
            "this row has %s values for %s curves".formatted(row.size(), curves.size()));
      }
      for (String word : row) {
        int curve = (int) (count++ % curves.size());
        boolean numeric = Words.isNumber(word);
        boolean missing =
            !numeric && (word.equalsIgnoreCase(declared) || MISSING.matcher(word).matches());
        if (!numeric && !missing) {
          texts.putIfAbsent(
              curve, "'%s' in row %s".formatted(word, (count - 1) / curves.size() + 1));
        }
        values.add(numeric ? words.parse(word) : Double.NaN);
      }
      Limits.require(count, Limits.CELLS, "values");
    }
    if (count == 0 || count % curves.size() != 0) {
      throw new InputException(
          "the data end after %s values, which are not whole rows of %s curves"
              .formatted(count, curves.size()));
    }
    data = values.build().toArray();
  }

  /**
   * The letter that LAS 2 has for a section. LAS 3 has sections of cores, tops and so on too, which
   * get none.
   */
  private char section(String title) {
    String word = title.split("[\\s\\h|\\[]")[0];
    return number("VERS").orElse(2.0) >= 3
            && word.contains("_")
            && !word.matches("~(VERSION|WELL|CURVE|PARAMETER|ASCII)_.*")
        ? Map.of("~LOG_PARAMETER", 'P', "~LOG_DEFINITION", 'C', "~LOG_DATA", 'A')
            .getOrDefault(word, ' ')
        : (title + " ").charAt(1);
  }

  /**
   * The cells of a row. Text may be quoted, and in columns of fixed width a minus sign may touch
   * the number before it.
   */
  private List<String> cells(Words words) {
    String line = words.line();
    if (text("DLM").matches("COMMA|TAB")) {
      var cells =
          new ArrayList<>(
              Stream.of(
                      line.split(
                          (text("DLM").equals("TAB") ? "\t" : ",")
                              + "(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)",
                          -1))
                  .map(CsvRows::trim)
                  .toList());
      // Empty cells at the end of a line were trimmed with its tabs.
      while (text("DLM").equals("TAB") && cells.size() < curves.size()) {
        cells.add("");
      }
      return cells;
    }
    List<String> plain =
        line.contains("\"") || line.contains("'")
            ? WORD.matcher(line).results().map(MatchResult::group).toList()
            : words.rest();
    return plain.size() == curves.size()
        ? plain
        : plain.stream()
            .flatMap(
                word ->
                    word.length() < 1000 && TOUCHING.matcher(word).matches()
                        ? Stream.of(word.split("(?<=.)(?=-)"))
                        : Stream.of(word))
            .toList();
  }

  /** The first header entry of these names that has a value. */
  Optional<Entry> entry(String... names) {
    return Stream.of(names)
        .flatMap(name -> Optional.ofNullable(entries.get(name)).stream())
        .filter(e -> !e.value().isEmpty())
        .findFirst();
  }

  /** The value of the first header entry of these names, in capitals; empty if there is none. */
  String text(String... names) {
    return entry(names).map(Entry::value).orElse("").toUpperCase(Locale.ROOT);
  }

  private Optional<Double> number(String name) {
    return entry(name)
        .map(Entry::value)
        .filter(Words::isNumber)
        .filter(v -> !v.matches("(?i).*nan"))
        .map(v -> Numbers.parse(v.replace(',', '.')));
  }

  /**
   * The value in metres of the first header entry of these names that holds a number.
   *
   * @param usual the metres in the unit of an entry that names none
   */
  Optional<Double> length(double usual, String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                number(name)
                    .filter(
                        v -> !NULLS.contains(v) && !number("NULL").equals(Optional.of(v)) || v == 0)
                    .map(v -> v * metres(entry(name).orElseThrow()).orElse(usual))
                    .stream())
        .findFirst();
  }

  /** The metres in an entry's unit; empty if that is no unit of length. */
  static Optional<Double> metres(Entry entry) {
    return LENGTHS.entrySet().stream()
        .filter(unit -> entry.unit().matches(unit.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** The index of the first curve whose name matches. */
  Optional<Integer> curve(String pattern) {
    return IntStream.range(0, curves.size())
        .filter(c -> curves.get(c).name().matches(pattern))
        .boxed()
        .findFirst();
  }

  /** The values of one curve, with NaN for a missing one. */
  double[] column(int curve) {
    if (texts.containsKey(curve)) {
      throw new InputException(
          "the curve %s has %s, which is not a number"
              .formatted(curves.get(curve).name(), texts.get(curve)));
    }
    double declared = number("NULL").orElse(Double.NaN);
    return IntStream.range(0, data.length / curves.size())
        .mapToDouble(row -> data[row * curves.size() + curve])
        .map(v -> v == declared || NULLS.contains(v) ? Double.NaN : v)
        .toArray();
  }

  static boolean isPositiveNull(double value) {
    return POSITIVE_NULLS.contains(value);
  }

  private void add(char section, String line) {
    int dot = line.indexOf('.');
    if (dot < 0) {
      if (section == 'C') {
        throw new InputException("a curve needs a line of the form 'NAME.UNIT : description'");
      }
      return;
    }
    int colon = Math.max(dot, line.lastIndexOf(':'));
    String[] rest =
        line.substring(dot + 1, colon > dot ? colon : line.length()).split("[\\s\\h]", 2);
    var entry =
        new Entry(
            CsvRows.trim(line.substring(0, dot)).toUpperCase(Locale.ROOT),
            rest[0].replaceAll("[\\[\\]()]", "").toUpperCase(Locale.ROOT),
            rest.length > 1 ? CsvRows.trim(rest[1]) : "",
            CsvRows.trim(line.substring(colon + 1)));
    if (section == 'C') {
      curves.add(entry);
    } else {
      entries.putIfAbsent(entry.name(), entry);
    }
  }
}
