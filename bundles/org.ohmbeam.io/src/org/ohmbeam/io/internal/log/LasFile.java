package org.ohmbeam.io.internal.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.table.CsvRows;
import org.ohmbeam.io.internal.text.Words;

/** The sections of a LAS 1.2 or 2.0 well log. */
final class LasFile {
  /** A line of a header: MNEMONIC.UNIT value : description. */
  record Entry(String name, String unit, String value, String description) {}

  final List<Entry> curves = new ArrayList<>();
  private final Map<String, Entry> entries = new HashMap<>();
  private final double[] data;

  LasFile(Words words) {
    char section = ' ';
    while (section != 'A') {
      words.row("its ~A section of data");
      String line = words.line();
      if (line.startsWith("~")) {
        section = Character.toUpperCase((line + " ").charAt(1));
        if (number("VERS").orElse(2.0) >= 3) {
          throw new InputException("LAS 3 cannot be read; save the log as LAS 2.0");
        }
      } else if (!line.startsWith("#") && "VWPC".indexOf(section) >= 0) {
        add(section, line);
      }
    }
    if (curves.size() < 2) {
      throw new InputException("the ~C section must list the depth and at least one curve");
    }
    boolean wrapped = entry("WRAP").filter(e -> e.value().equalsIgnoreCase("yes")).isPresent();
    DoubleStream.Builder values = DoubleStream.builder();
    long count = 0;
    while (words.nextLine()) {
      List<String> row = words.line().startsWith("#") ? List.of() : words.rest();
      if (!wrapped && !row.isEmpty() && row.size() != curves.size()) {
        throw new InputException(
            "this row has %s values for %s curves".formatted(row.size(), curves.size()));
      }
      row.forEach(word -> values.add(words.parse(word)));
      count = Limits.require(count + row.size(), Limits.CELLS, "values");
    }
    if (count == 0 || count % curves.size() != 0) {
      throw new InputException(
          "the data end after %s values, which are not whole rows of %s curves"
              .formatted(count, curves.size()));
    }
    data = values.build().toArray();
  }

  /** The first header entry of these names that has a value. */
  Optional<Entry> entry(String... names) {
    return Stream.of(names)
        .flatMap(name -> Optional.ofNullable(entries.get(name)).stream())
        .filter(e -> !e.value().isEmpty())
        .findFirst();
  }

  Optional<Double> number(String name) {
    return entry(name)
        .map(Entry::value)
        .filter(Words::isNumber)
        .filter(v -> !v.matches("(?i).*nan"))
        .map(v -> Numbers.parse(v.replace(',', '.')));
  }

  /** The value in metres of the first header entry of these names that holds a number. */
  Optional<Double> length(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                number(name)
                    .filter(v -> !isNull(v))
                    .map(v -> v * Reading.metres(unit(entry(name).orElseThrow())))
                    .stream())
        .findFirst();
  }

  static String unit(Entry entry) {
    return entry.unit().startsWith("F") ? "ft" : "m";
  }

  /** The values of one curve, with NaN for a missing one. */
  double[] column(int curve) {
    double declared = number("NULL").orElse(Double.NaN);
    return IntStream.range(0, data.length / curves.size())
        .mapToDouble(row -> data[row * curves.size() + curve])
        .map(v -> v == declared || isNull(v) ? Double.NaN : v)
        .toArray();
  }

  /**
   * Whether a value is a customary mark for a missing one. Files use these even if they declare
   * another.
   */
  private static boolean isNull(double value) {
    return value == -999.25 || value == -9999 || value == -9999.25 || value == -999;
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
            rest[0].toUpperCase(Locale.ROOT),
            rest.length > 1 ? CsvRows.trim(rest[1]) : "",
            CsvRows.trim(line.substring(colon + 1)));
    if (section == 'C') {
      curves.add(entry);
    } else {
      entries.putIfAbsent(entry.name(), entry);
    }
  }
}
