package org.ohmbeam.io.internal.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.text.TextOutput;
import org.ohmbeam.io.internal.text.Words;

/**
 * Reads and writes a UBC tensor mesh. The file has the numbers of cells, the top south-west corner,
 * and then the widths of the cells.
 */
final class UbcMesh {
  private UbcMesh() {}

  static double confidence(Path file) {
    List<List<String>> lines = Words.head(file, "!#");
    if (lines.size() < 3 || !areCounts(lines.get(0), 3) || lines.get(1).size() != 3) {
      return lines.size() > 2
              && areCounts(lines.get(0), 1)
              && lines.get(1).size() == 3
              && lines.get(2).size() == 2
          ? 0.3
          : 0;
    }
    // A file with three numbers on every line is more likely the points of a surface.
    boolean points =
        lines.stream()
            .allMatch(words -> words.size() == 3 && !String.join("", words).contains("*"));
    return !points || lines.size() == 5 && lines.get(0).stream().allMatch("3"::equals) ? 0.6 : 0.05;
  }

  /** Reads a mesh in the file's x and y, but with z down. */
  static Grid read(Path file, Progress progress) {
    return Words.read(
        file,
        progress,
        "!#",
        words -> {
          List<String> first = words.row("the numbers of cells");
          if (first.size() == 1) {
            throw new InputException("this is a 2D mesh; only 3D tensor meshes can be read");
          } else if (first.size() != 3) {
            throw new InputException("a UBC mesh begins with its three numbers of cells");
          }
          int[] counts =
              first.stream()
                  .mapToInt(
                      word ->
                          Words.count(
                              words.parse(word), "cells along an axis", Limits.CELLS_ALONG_AXIS))
                  .toArray();
          double[] corner = words.numbers(3, "coordinates of the corner");
          double[] widths = widths(words, counts[0] + counts[1] + counts[2]);
          return new Grid(
              CellValues.nodes(corner[0], Arrays.copyOfRange(widths, 0, counts[0])),
              CellValues.nodes(
                  corner[1], Arrays.copyOfRange(widths, counts[0], counts[0] + counts[1])),
              CellValues.nodes(
                  -corner[2], Arrays.copyOfRange(widths, counts[0] + counts[1], widths.length)));
        });
  }

  static void write(Grid grid, Path file, Progress progress) {
    TextOutput.write(
        file,
        progress,
        out -> {
          out.line(grid.cells(0), grid.cells(1), grid.cells(2));
          out.line(grid.node(0, 0), grid.node(1, 0), -grid.node(2, 0));
          IntStream.range(0, 3).forEach(axis -> out.numbers(CellValues.widths(grid, axis)));
        });
  }

  private static double[] widths(Words words, int total) {
    var text = new StringBuilder();
    var perLine = new ArrayList<Integer>();
    double[] widths = new double[total];
    int found = 0;
    while (words.hasNext()) {
      List<String> line = words.rest();
      perLine.add(line.size());
      if (perLine.equals(List.of(3, 1, 4)) && areCounts(line, 4)) {
        throw new InputException("this is an octree mesh; only tensor meshes can be read");
      }
      text.setLength(0);
      line.forEach(word -> text.append(word).append(' '));
      for (String word : text.toString().replace(" *", "*").replace("* ", "*").split(" ")) {
        // "5*100" is five widths of 100 m.
        String[] parts = word.split("\\*", 2);
        double width = words.parse(parts[parts.length - 1]);
        int copies =
            parts.length == 2
                ? Words.count(words.parse(parts[0]), "cells before a star", Limits.CELLS_ALONG_AXIS)
                : 1;
        if (found + copies > total && perLine.size() > 2) {
          throw new InputException(
              "there are more than %s widths, which is the sum of the first line".formatted(total));
        }
        Arrays.fill(widths, Math.min(total, found), Math.min(total, found + copies), width);
        found = Math.min(found + copies, Limits.CELLS);
      }
    }
    if (found != total) {
      throw new InputException(
          "there are %s widths, and not %s, which is the sum of the first line"
              .formatted(found, total));
    }
    return widths;
  }

  private static boolean areCounts(List<String> words, int size) {
    return words.size() == size && words.stream().allMatch(word -> word.matches("0*[1-9]\\d*"));
  }
}
