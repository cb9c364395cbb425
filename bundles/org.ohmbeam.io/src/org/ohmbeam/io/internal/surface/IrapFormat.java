package org.ohmbeam.io.internal.surface;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.Words;

/**
 * An IRAP classic ASCII grid: 19 numbers, then rows along x, turned anticlockwise about an origin.
 */
public final class IrapFormat extends FileFormat {
  public IrapFormat() {
    super(
        "irap",
        "IRAP ASCII surface",
        FormatParameters.with(FormatParameters.PLACE, Surfaces.SPACING));
  }

  @Override
  public double confidence(Path file) {
    List<List<String>> lines = Words.head(file, "#!");
    return !lines.isEmpty() && lines.get(0).get(0).equals("-996") && lines.get(0).size() > 3
        ? 0.9
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    List<Vec3> points =
        Words.read(
            reading.file,
            reading.progress,
            "#!",
            words -> {
              double[] header = words.numbers(19, "numbers of the header");
              if (header[0] != -996 || !(Math.abs(header[2] * header[3]) > 0)) {
                throw new InputException(
                    "an IRAP grid begins with -996, the number of rows and two steps");
              }
              int ny = Words.count(header[1], "rows", Limits.CELLS_ALONG_AXIS);
              int nx = Words.count(header[8], "columns", Limits.CELLS_ALONG_AXIS);
              double[] z =
                  words.numbers(Limits.require((double) nx * ny, Limits.NODES, "nodes"), "values");
              words.requireEnd("the %s × %s values of the header".formatted(nx, ny));
              Placement turn = Placement.turned(new Vec3(header[10], header[11], 0), header[9]);
              reading.note("%s × %s nodes, turned by %s°.", nx, ny, header[9]);
              return IntStream.range(0, z.length)
                  .mapToObj(
                      n ->
                          turn.point(
                                  first(header, 0) + n % nx * header[2],
                                  first(header, 1) + n / nx * header[3],
                                  0)
                              .plus(new Vec3(0, 0, z[n])))
                  .toList();
            });
    return Surfaces.imported(reading, points, "", "m");
  }

  /**
   * The first node along x (0) or y (1), from the origin of the turn. With a negative step it is
   * the larger bound, unless the first bound is the origin itself.
   */
  private static double first(double[] header, int axis) {
    double bound = header[4 + 2 * axis];
    double origin = header[10 + axis];
    return (header[2 + axis] < 0 && bound != origin ? Math.max(bound, header[5 + 2 * axis]) : bound)
        - origin;
  }
}
