package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Format;

/** A UBC tensor mesh: counts, the corner of least x and y and greatest height, then the widths. */
public final class UbcMeshFormat implements Format {
  private static final int MOST_CELLS = 100_000;

  private record Word(String text, int line) {}

  @Override
  public String title() {
    return "UBC mesh";
  }

  @Override
  public double confidence(Path file) {
    List<String> lines =
        TextFile.head(file).stream()
            .map(UbcMeshFormat::bare)
            .filter(line -> !line.isEmpty())
            .toList();
    return lines.size() >= 3
            && lines.get(0).matches("\\d+\\s+\\d+\\s+\\d+")
            && lines.get(1).split("\\s+").length == 3
        ? 0.6
        : 0;
  }

  @Override
  public Imported read(Path file, Progress progress) {
    Grid grid =
        TextFile.read(
            file,
            progress,
            text -> {
              var words = new ArrayDeque<Word>();
              int number = 0;
              for (String line : text.lines().toList()) {
                int at = ++number;
                Stream.of(bare(line).split("\\s+"))
                    .filter(word -> !word.isEmpty())
                    .forEach(word -> words.add(new Word(word, at)));
              }
              return grid(file, words, number);
            });
    return new Imported(
        grid, List.of("A grid of " + grid.size() + " cells; heights were turned into depths."));
  }

  private static Grid grid(Path file, Deque<Word> words, int lines) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Word word : words) {
      try {
        // "5*100" is five widths of 100 m.
        String[] parts = word.text().split("\\*", 2);
        double value = Numbers.parse(parts[parts.length - 1]);
        double copies = parts.length == 2 ? Numbers.parse(parts[0]) : 1;
        if (copies < 1 || copies > MOST_CELLS || copies % 1 != 0) {
          throw new InputException(
              "'" + word.text() + "' needs a whole number of cells before the star");
        }
        DoubleStream.generate(() -> value).limit((long) copies).forEach(all);
      } catch (InputException e) {
        throw TextFile.at(file, word.line(), e);
      }
    }
    double[] numbers = all.build().toArray();
    try {
      if (numbers.length < 6 || numbers.length != 6 + numbers[0] + numbers[1] + numbers[2]) {
        throw new InputException(
            "there are "
                + Math.max(0, numbers.length - 6)
                + " widths, which is not the sum of the first line");
      }
      double[][] nodes = new double[3][];
      int next = 6;
      for (int axis = 0; axis < 3; axis++) {
        nodes[axis] = new double[(int) numbers[axis] + 1];
        double at = axis == 2 ? -numbers[5] : numbers[3 + axis];
        for (int n = 0; n < nodes[axis].length; n++) {
          // Widths are printed rounded, and a node must not miss an interface by their sum's error.
          nodes[axis][n] = Math.abs(at - Math.rint(at)) < 1e-4 ? Math.rint(at) + 0.0 : at;
          at += n < numbers[axis] ? numbers[next++] : 0;
        }
      }
      return new Grid(nodes[0], nodes[1], nodes[2]);
    } catch (InputException e) {
      throw TextFile.at(file, lines, e);
    }
  }

  private static String bare(String line) {
    return line.replaceFirst("[!#].*", "").strip().replaceAll("\\s*\\*\\s*", "*");
  }
}
