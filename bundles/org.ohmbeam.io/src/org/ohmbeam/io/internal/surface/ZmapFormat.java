package org.ohmbeam.io.internal.surface;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.Words;

/**
 * A ZMAP+ grid: a header between two "@" lines, then columns from the west, each from the north.
 */
public final class ZmapFormat extends FileFormat {
  private static final Pattern START = Pattern.compile("(?i)\\s*@[^,]*,\\s*grid\\s*,.*");

  public ZmapFormat() {
    super("zmap", "ZMAP+ surface", FormatParameters.with(FormatParameters.PLACE, Surfaces.SPACING));
  }

  @Override
  public double confidence(Path file) {
    return TextFile.head(file).stream().anyMatch(line -> START.matcher(line).matches()) ? 0.9 : 0;
  }

  @Override
  public Content read(Reading reading) {
    return Surfaces.imported(
        reading, Words.read(reading.file, reading.progress, "!", ZmapFormat::points), "", "m");
  }

  private static List<Vec3> points(Words words) {
    do {
      words.row("the '@' line that begins the header");
    } while (!START.matcher(words.line()).matches());
    String[] fields = fields(words, 3);
    double[] sizes = Stream.of(fields(words, 6)).limit(6).mapToDouble(Numbers::parse).toArray();
    int rows = Words.count(sizes[0], "rows", Limits.CELLS_ALONG_AXIS);
    int columns = Words.count(sizes[1], "columns", Limits.CELLS_ALONG_AXIS);
    int count = Limits.require((double) rows * columns, Limits.NODES, "nodes");
    int width = Words.count(Numbers.parse(fields[0]), "characters in a field", 100);
    double missing =
        fields[1].isBlank() && !Words.isNumber(fields[2].strip())
            ? Double.NaN
            : Numbers.parse(fields[fields[1].isBlank() ? 2 : 1]);
    do {
      words.row("the '@' line that ends the header");
    } while (!words.line().startsWith("@"));
    var points = new ArrayList<Vec3>();
    while (words.nextLine()) {
      for (String word :
          words.line().matches("\\+(?![\\d.]).*")
              ? List.<String>of()
              : values(words.rest(), words.line(), width)) {
        int n = points.size();
        if (n == count) {
          throw new InputException(
              "there are more than the %s × %s values of the header".formatted(rows, columns));
        }
        double z = word.equalsIgnoreCase(fields[2].strip()) ? Double.NaN : words.parse(word);
        points.add(
            new Vec3(
                Placement.tidy(
                    sizes[2] + (sizes[3] - sizes[2]) * (n / rows) / Math.max(1, columns - 1)),
                Placement.tidy(
                    sizes[5] - (sizes[5] - sizes[4]) * (n % rows) / Math.max(1, rows - 1)),
                z == missing ? Double.NaN : z));
      }
    }
    if (points.size() < count) {
      throw new InputException(
          "the file ends after %s of %s values".formatted(points.size(), count));
    }
    return points;
  }

  /**
   * The values on a line. Fields have a fixed width, so numbers that fill theirs may have no space
   * between them.
   */
  private static List<String> values(List<String> words, String line, int width) {
    if (words.stream().allMatch(word -> word.length() <= width || Words.isNumber(word))) {
      return words;
    }
    var fields = new ArrayList<String>();
    for (int end = (line.length() - 1) % width + 1; end <= line.length(); end += width) {
      fields.add(line.substring(Math.max(0, end - width), end).strip());
    }
    return fields;
  }

  private static String[] fields(Words words, int least) {
    words.row("the end of the header");
    String[] fields = words.line().split(",", -1);
    if (fields.length < least) {
      throw new InputException(
          "this line of the header needs " + least + " fields with commas between them");
    }
    return fields;
  }
}
