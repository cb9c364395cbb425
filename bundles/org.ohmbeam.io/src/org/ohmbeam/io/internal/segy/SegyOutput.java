package org.ohmbeam.io.internal.segy;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Siblings;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.mesh.ModelExport;

/** Writes a model as SEG-Y revision 1: IEEE floats in Ω·m, one inline for each y. */
final class SegyOutput {
  static final String TITLE = "OHMBEAM RESISTIVITY IN OHM-M, SAMPLED IN DEPTH";

  /** Uneven cells are cut into at most this many even ones along x, y and z. */
  private static final int[] MOST = {256, 256, 1000};

  private SegyOutput() {}

  static void write(Content content, Path file, Settings settings, Progress progress) {
    // Traces carry their own coordinates, so the cells need not follow the map's axes.
    Settings own =
        settings.has(ModelExport.MESH)
            ? settings
            : new Settings(
                "segy",
                ModelExport.PARAMETERS,
                Map.of(ModelExport.MARGIN.id(), settings.text(ModelExport.MARGIN)));
    Placement toFile =
        settings.has(ModelExport.MESH) ? Placement.SAME : ModelExport.toFile(settings, false);
    CellValues uneven = ModelExport.cells(content, own, false, progress);
    Grid grid =
        new Grid(
            even(uneven.grid(), 0, progress),
            even(uneven.grid(), 1, progress),
            even(uneven.grid(), 2, progress));
    Limits.require(grid.cells(2), Short.MAX_VALUE, "samples in a trace");
    Limits.require(
        Math.abs(grid.centre(2, 0)), Short.MAX_VALUE, "metres from sea level to the first sample");
    CellValues cells = uneven.sampled(grid, Placement.SAME, true);
    Optional<Path> vertical = Siblings.verticalTarget(file, cells.isIsotropic());
    write(
        grid,
        cells.horizontal(),
        cells.isIsotropic() ? "ISOTROPIC" : "HORIZONTAL",
        toFile,
        file,
        progress);
    vertical.ifPresent(
        target -> write(grid, cells.vertical(), "VERTICAL", toFile, target, progress));
  }

  /**
   * The nodes of equal cells along an axis. They include the grid's own nodes, unless that would
   * need too many cells.
   */
  private static double[] even(Grid grid, int axis, Progress progress) {
    Interval extent = grid.extent(axis);
    long length = Math.round(1000 * extent.length());
    long common =
        Math.max(
            1,
            Arrays.stream(CellValues.widths(grid, axis))
                .mapToLong(w -> Math.round(1000 * w))
                .reduce(0, SegyLattice::gcd));
    boolean exact = Math.round((double) length / common) <= Math.max(grid.cells(axis), MOST[axis]);
    int cells = exact ? (int) Math.max(1, Math.round((double) length / common)) : MOST[axis];
    if (!exact) {
      progress.warn(
          "SEG-Y has even cells, so %s was resampled to about %s m; 'out-mesh' sets the cells."
              .formatted("xyz".charAt(axis), Numbers.rounded(extent.length() / cells, 3)));
    }
    if (axis < 2) {
      return CellValues.even(extent, Math.max(2, cells));
    }
    // The header holds the step in whole millimetres, up to 32.767 m, so higher cells are divided.
    // Prefer a division that starts at a whole metre, which some readers need.
    long step = Math.max(1, Math.round((double) length / cells));
    long least = (step + Short.MAX_VALUE - 1) / Short.MAX_VALUE;
    long parts =
        LongStream.range(least, least == 1 ? 2 : 4 * least)
            .filter(m -> step % m == 0)
            .boxed()
            .min(Comparator.comparing(m -> (extent.min() + step / m / 2000.0) % 1 != 0))
            .orElse(least);
    int count = Limits.require(cells * parts, Short.MAX_VALUE, "samples in a trace");
    return CellValues.even(
        new Interval(extent.min(), extent.min() + step / parts / 1000.0 * count), count);
  }

  /** The textual and the binary header. The interval between samples is in millimetres. */
  private static byte[] headers(String kind, short interval, short samples) {
    List<String> lines =
        List.of(
            TITLE,
            kind,
            "THE INTERVAL IS IN MM, AND THE DELAY IS THE FIRST SAMPLE'S DEPTH IN M",
            "INLINE 189, CROSSLINE 193, X 181, Y 185; A SAMPLE IS A CELL'S CENTRE");
    String text =
        IntStream.range(0, 40)
            .mapToObj(
                n ->
                    String.format(
                        Locale.ROOT,
                        "C%2d %-76s",
                        n + 1,
                        n < lines.size()
                            ? lines.get(n)
                            : n == 38 ? "SEG Y REV1" : n == 39 ? "END TEXTUAL HEADER" : ""))
            .collect(Collectors.joining());
    ByteBuffer head =
        ByteBuffer.allocate(SegyFile.HEADERS)
            .put(
                text.getBytes(
                    Charset.isSupported("IBM037")
                        ? Charset.forName("IBM037")
                        : StandardCharsets.US_ASCII));
    head.putShort(3216, interval)
        .putShort(3220, samples)
        .putShort(3224, (short) 5)
        .putShort(3228, (short) 4)
        .putShort(3254, (short) 1)
        .putShort(3500, (short) 0x100)
        .putShort(3502, (short) 1);
    return head.array();
  }

  private static void write(
      Grid grid, double[] values, String kind, Placement toFile, Path file, Progress progress) {
    short interval = (short) Math.round(1000 * grid.width(2, 0));
    short samples = (short) grid.cells(2);
    int nx = grid.cells(0);
    int columns = nx * grid.cells(1);
    IntFunction<Vec3> place = n -> toFile.point(grid.centre(0, n % nx), grid.centre(1, n / nx), 0);
    int scale =
        scale(
            IntStream.of(0, nx - 1, columns - nx, columns - 1)
                .mapToDouble(n -> place.apply(n).norm())
                .max()
                .orElseThrow(),
            Integer.MAX_VALUE);
    double first = grid.centre(2, 0);
    int delayScale = delayScale(first, progress);
    AtomicFile.write(
        file,
        out -> {
          out.write(headers(kind, interval, samples));
          ByteBuffer trace = ByteBuffer.allocate(SegyFile.TRACE_HEADER + 4 * samples);
          for (int n = 0; n < columns; n++) {
            progress.check();
            trace
                .putInt(0, n + 1)
                .putShort(28, (short) 1)
                .putShort(70, (short) -scale)
                .putShort(88, (short) 1)
                .putShort(108, (short) Math.round(first * delayScale))
                .putShort(114, samples)
                .putShort(116, interval)
                .putInt(180, (int) Math.round(scale * place.apply(n).x()))
                .putInt(184, (int) Math.round(scale * place.apply(n).y()))
                .putInt(188, n / nx + 1)
                .putInt(192, n % nx + 1)
                .putShort(214, (short) (delayScale == 1 ? 1 : -delayScale));
            for (int k = 0; k < samples; k++) {
              trace.putFloat(SegyFile.TRACE_HEADER + 4 * k, (float) values[k * columns + n]);
            }
            out.write(trace.array());
          }
        });
  }

  /** The factor by which the first depth is multiplied to make it a whole number in the header. */
  private static int delayScale(double first, Progress progress) {
    int scale = first % 1 == 0 ? 1 : scale(Math.abs(first), Short.MAX_VALUE);
    if (Math.abs(Math.rint(first * scale) / scale - first) > 1e-3) {
      progress.warn(
          "SEG-Y cannot hold the first depth of %s m exactly; it is rounded."
              .formatted(Numbers.brief(first)));
    }
    return scale;
  }

  /** The largest power of ten, up to 1000, at which the value still fits. */
  private static int scale(double value, int most) {
    return IntStream.of(1000, 100, 10).filter(s -> s * value < most).findFirst().orElse(1);
  }
}
