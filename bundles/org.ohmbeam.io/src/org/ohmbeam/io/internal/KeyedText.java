package org.ohmbeam.io.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/**
 * A file of "key: value" lines, some followed by rows of numbers, as MARE2DEM and Occam write them.
 * "!" or "%" starts a comment. Keys are held in lower case without spaces.
 */
final class KeyedText {
  private static final Pattern SPACES = Pattern.compile(",?[\\s\\h]+");

  /** The words of one line. */
  record Row(long line, List<String> words) {
    double number(int index) {
      if (index >= words.size()) {
        throw new InputException(
            "the row has %s values where at least %s belong".formatted(words.size(), index + 1));
      }
      return Numbers.parse(words.get(index));
    }

    int whole(int index) {
      double value = number(index);
      if (value != (int) value) {
        throw new InputException("'" + words.get(index) + "' is not a whole number");
      }
      return (int) value;
    }
  }

  private record Block(String key, String value, long line, List<Row> rows) {}

  private final Path file;
  private final Map<String, Block> blocks = new HashMap<>();

  KeyedText(Path file, BufferedReader text) throws IOException {
    this.file = file;
    List<Row> rows = new ArrayList<>();
    long number = 0;
    for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
      number++;
      String line = withoutComment(raw);
      int colon = line.indexOf(':');
      if (colon > 0 && (line.charAt(0) == '#' || Character.isLetter(line.charAt(0)))) {
        rows = new ArrayList<>();
        String key = line.substring(0, colon);
        var block = new Block(key, CsvRows.trim(line.substring(colon + 1)), number, rows);
        if (blocks.put(normalise(key), block) != null && key.startsWith("#")) {
          throw TextFile.at(file, number, new InputException("'" + key + "' is there twice"));
        }
      } else if (!line.isEmpty()) {
        rows.add(new Row(number, List.of(SPACES.split(line))));
      }
    }
  }

  static String withoutComment(String line) {
    int end = 0;
    while (end < line.length() && line.charAt(end) != '!' && line.charAt(end) != '%') {
      end++;
    }
    return CsvRows.trim(line.substring(0, end));
  }

  /** The value of the first key that starts like this; empty if there is none. */
  String value(String start) {
    return find(start).map(Block::value).orElse("");
  }

  /** The value in lower case, which must be empty or one of the choices. */
  String choice(String start, String... choices) {
    String value = value(start).toLowerCase(Locale.ROOT);
    if (!value.isEmpty() && !List.of(choices).contains(value)) {
      Block block = find(start).orElseThrow();
      String fault =
          "%s is '%s', not %s".formatted(block.key(), value, String.join(" or ", choices));
      throw TextFile.at(file, block.line(), new InputException(fault));
    }
    return value;
  }

  /** Reads the rows of a counted block that has one of these keys. */
  <T> List<T> rows(Function<Row, T> reader, String... keys) {
    Block block =
        Stream.of(keys)
            .flatMap(key -> find(normalise(key)).stream())
            .findFirst()
            .orElseThrow(() -> new InputException(file + ": there is no '" + keys[0] + "' block"));
    long line = block.line();
    try {
      if (Numbers.parse(block.value()) != block.rows().size()) {
        throw new InputException(
            "'%s' announces %s rows, but %s follow"
                .formatted(block.key(), block.value(), block.rows().size()));
      }
      var values = new ArrayList<T>();
      for (Row row : block.rows()) {
        line = row.line();
        values.add(reader.apply(row));
      }
      return values;
    } catch (InputException e) {
      throw TextFile.at(file, line, e);
    }
  }

  private Optional<Block> find(String start) {
    return blocks.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(start))
        .map(Map.Entry::getValue)
        .min(Comparator.comparingLong(Block::line));
  }

  private static String normalise(String key) {
    return SPACES.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
