package org.ohmbeam.io.internal.mare2dem;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.io.internal.table.CsvRows;
import org.ohmbeam.io.internal.table.DecimalMarks;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.Words;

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
      return DecimalMarks.quickly(words.get(index));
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
  private final Set<Block> asked = Collections.newSetFromMap(new IdentityHashMap<>());

  static KeyedText read(Path file, Progress progress) {
    return TextFile.read(file, progress, lines -> new KeyedText(file, lines));
  }

  /** Whether one of the first lines has this key, with a value that matches in lower case. */
  static boolean heads(Path file, String key, String value) {
    return TextFile.head(file).stream()
        .anyMatch(
            line ->
                line.indexOf(':') > 0
                    && normalise(withoutComment(line)).matches(key + ":" + value));
  }

  private KeyedText(Path file, BufferedReader text) throws IOException {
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
      } else if (!Words.split(line).isEmpty()) {
        rows.add(new Row(number, Words.split(line)));
      }
    }
  }

  private static String withoutComment(String line) {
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

  /** The value as a number, or the fallback if there is none. */
  double number(String start, double fallback) {
    try {
      return value(start).isEmpty() ? fallback : Numbers.parse(value(start));
    } catch (InputException e) {
      throw TextFile.at(file, find(start).orElseThrow().line(), e);
    }
  }

  /**
   * The numbers of a block whose key line gives their count. They may stand on any number of lines.
   */
  double[] numbers(String... keys) {
    Block block = block(keys);
    List<Row> single =
        block.rows().stream()
            .flatMap(row -> row.words().stream().map(word -> new Row(row.line(), List.of(word))))
            .toList();
    return rows(row -> row.number(0), new Block(block.key(), block.value(), block.line(), single))
        .stream()
        .mapToDouble(v -> v)
        .toArray();
  }

  /**
   * Reads the rows of the block that has one of these keys, and whose key line gives their count. A
   * first row of column titles is skipped.
   */
  <T> List<T> rows(Function<Row, T> reader, String... keys) {
    Block block = block(keys);
    boolean titled =
        !block.rows().isEmpty()
            && block.rows().get(0).words().size() > 1
            && block.rows().get(0).words().stream().noneMatch(Words::isNumber);
    return rows(
        reader,
        new Block(
            block.key(),
            block.value(),
            block.line(),
            block.rows().subList(titled ? 1 : 0, block.rows().size())));
  }

  private Block block(String... keys) {
    return Stream.of(keys)
        .flatMap(key -> find(normalise(key)).stream())
        .findFirst()
        .orElseThrow(() -> new InputException(file + ": there is no '" + keys[0] + "' block"));
  }

  private <T> List<T> rows(Function<Row, T> reader, Block block) {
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

  /** The keys that nothing has asked for, other than those of counted blocks. */
  List<String> unread() {
    return blocks.values().stream()
        .filter(block -> !asked.contains(block) && !block.key().startsWith("#"))
        .map(Block::key)
        .sorted()
        .toList();
  }

  boolean has(String start) {
    return find(normalise(start)).isPresent();
  }

  private Optional<Block> find(String start) {
    Optional<Block> found =
        blocks.entrySet().stream()
            .filter(entry -> entry.getKey().startsWith(start))
            .map(Map.Entry::getValue)
            .min(Comparator.comparingLong(Block::line));
    found.ifPresent(asked::add);
    return found;
  }

  private static String normalise(String key) {
    return SPACES.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
