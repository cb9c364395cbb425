package org.ohmbeam.io.internal.modem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.text.Words;

/** A ModEM or WSINV3DMT model (Kelbert et al. 2014): x north, y east, z down. */
public final class ModemModelFormat extends FileFormat {
  private static final Pattern SIZES =
      Pattern.compile("(?i)\\d+ \\d+ \\d+ \\d+( (loge|log10|linear))?");

  public ModemModelFormat() {
    super(
        "modem-model",
        "ModEM model",
        List.of(FormatParameters.PROPERTY, FormatParameters.LENGTH_UNIT, FormatParameters.Z_UNIT));
  }

  @Override
  public double confidence(Path file) {
    List<List<String>> lines = Words.head(file, "#");
    return IntStream.range(0, Math.min(2, lines.size()))
        .filter(n -> isSizes(lines.get(n)))
        .mapToDouble(
            n ->
                lines.get(n).size() == 5
                    ? 0.9
                    : lines.get(n).get(3).equals("0")
                            && lines.stream().skip(n).anyMatch(l -> l.size() != 4)
                        ? 0.4
                        : 0)
        .findFirst()
        .orElse(0);
  }

  @Override
  public Content read(Reading reading) {
    CellValues cells =
        Words.read(reading.file, reading.progress, "#", words -> cells(words, reading));
    reading.note("The axes are the file's: x north, y east, z down.");
    return cells.imported(reading, reading.units("depth", "m"));
  }

  /** The line with the numbers of cells, which may stand below a title. */
  private static List<String> sizes(Words words) {
    List<String> first = words.row("the numbers of cells");
    List<String> sizes = isSizes(first) ? first : words.row("the numbers of cells");
    if (!isSizes(sizes)) {
      throw new InputException("this should be 'Nx Ny Nz 0', perhaps with LOGE or LOG10");
    } else if (words.parse(sizes.get(3)) != 0) {
      throw new InputException("models of indexed resistivities cannot be read");
    }
    return sizes;
  }

  private static CellValues cells(Words words, Reading reading) {
    List<String> sizes = sizes(words);
    int[] n =
        sizes.stream()
            .limit(3)
            .mapToInt(
                word ->
                    Words.count(words.parse(word), "cells along an axis", Limits.CELLS_ALONG_AXIS))
            .toArray();
    int count = Limits.require((double) n[0] * n[1] * n[2], Limits.CELLS, "cells");
    String scale = sizes.get(sizes.size() - 1).toUpperCase(Locale.ROOT);
    String property =
        reading.choose(
            FormatParameters.PROPERTY,
            (scale.equals("LOGE") ? "ln-" : scale.equals("LOG10") ? "log10-" : "") + "resistivity");
    double[][] widths = {
      words.numbers(n[0], "widths along x"),
      words.numbers(n[1], "widths along y"),
      words.numbers(n[2], "widths along z")
    };
    double[] values = CellValues.resistivities(words.numbers(count, "values"), property);
    double[] origin =
        words.hasNext()
            ? words.numbers(3, "coordinates of the origin")
            : new double[] {
              -Arrays.stream(widths[0]).sum() / 2, -Arrays.stream(widths[1]).sum() / 2, 0
            };
    double rotation = words.hasNext() ? words.number("the rotation") : 0;
    words.requireEnd(count + " values, an origin and a rotation");
    if (rotation != 0) {
      reading.warn(
          "x has a bearing of %s°. The axes stay the file's; give the study that bearing.",
          rotation);
    }
    var grid =
        new Grid(
            CellValues.nodes(origin[0], widths[0]),
            CellValues.nodes(origin[1], widths[1]),
            CellValues.nodes(origin[2], widths[2]));
    // The values along x run from north to south, whereas the widths run from south to north.
    double[] own =
        CellValues.gather(grid, values, (i, j, k) -> n[0] - 1 - i + n[0] * (j + n[1] * k));
    return new CellValues(grid, own, own);
  }

  private static boolean isSizes(List<String> words) {
    return SIZES.matcher(String.join(" ", words)).matches();
  }
}
