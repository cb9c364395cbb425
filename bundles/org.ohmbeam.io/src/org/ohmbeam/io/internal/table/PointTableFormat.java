package org.ohmbeam.io.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.surface.Surfaces;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.Words;

/**
 * A CSV table of points. With only x, y and z it is a surface. With rho_h and rho_v the points are
 * the centres of a cube's cells, and with other columns they sample a field.
 */
public final class PointTableFormat extends FileFormat {
  private static final List<String> PLACE = List.of("x", "y", "z");

  public PointTableFormat() {
    super(
        "points",
        "point table (CSV)",
        FormatParameters.with(FormatParameters.PLACE, Surfaces.SPACING));
  }

  @Override
  public double confidence(Path file) {
    return header(file).names().containsAll(PLACE) ? 0.2 : 0;
  }

  @Override
  public Content read(Reading reading) {
    CsvHeader header = header(reading.file);
    boolean cube = header.names().contains("rho_h");
    List<String> others =
        cube
            ? List.of("rho_h", "rho_v")
            : header.names().stream()
                .filter(name -> !name.isEmpty() && !PLACE.contains(name))
                .distinct()
                .toList();
    List<double[]> rows =
        TextFile.read(
            reading.file,
            reading.progress,
            text -> {
              var csv = new CsvRows(reading.file, header, PLACE, others);
              var all = new ArrayList<double[]>();
              csv.forEach(text, reading.progress, () -> all.add(row(csv, others, cube)));
              return all;
            });
    if (cube) {
      return cells(rows).imported(reading, "depth");
    }
    List<Vec3> points = rows.stream().map(row -> new Vec3(row[0], row[1], row[2])).toList();
    boolean upright = points.stream().map(Vec3::horizontal).distinct().count() <= points.size() / 2;
    if (others.isEmpty() || !upright && points.stream().map(Vec3::z).distinct().count() > 1) {
      return Surfaces.imported(reading, points, "depth", "m");
    }
    var table = new Table.Builder().position("", points::get);
    for (int c = 0; c < others.size(); c++) {
      int column = c + 3;
      // The header was put in lower case, so restore the capital of a field such as Ex.
      String name =
          others.get(c).matches("[ehp][xyz](_.*)?")
              ? others.get(c).substring(0, 1).toUpperCase(Locale.ROOT) + others.get(c).substring(1)
              : others.get(c);
      table.value(name, n -> rows.get(n)[column]);
    }
    return table.build("field", rows.size());
  }

  @Override
  public List<String> extensions(Content content) {
    return content instanceof Surface || content instanceof Seismic || content instanceof WellLog
        ? List.of("csv")
        : List.of();
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    Table table;
    if (content instanceof Surface surface) {
      table =
          new Table.Builder()
              .position("", surface.picks()::get)
              .build("surface", surface.picks().size());
    } else if (content instanceof WellLog log) {
      table =
          new Table.Builder()
              .position("", n -> log.head().plus(new Vec3(0, 0, log.depths()[n])))
              .number("resistivity", n -> log.resistivities()[n])
              .build("log", log.depths().length);
    } else {
      table = table((Seismic) content);
    }
    CsvOutput.write(table, file, progress);
  }

  public static Table table(Seismic seismic) {
    int samples = seismic.traces().get(0).length;
    return new Table.Builder()
        .position(
            "",
            n ->
                seismic
                    .places()
                    .get(n / samples)
                    .plus(new Vec3(0, 0, seismic.first() + n % samples * seismic.step())))
        .number("amplitude", n -> seismic.traces().get(n / samples)[n % samples])
        .build("seismic", samples * seismic.traces().size());
  }

  private static double[] row(CsvRows csv, List<String> others, boolean cube) {
    double[] row =
        Arrays.copyOf(
            new double[] {
              csv.number("x") + 0.0,
              csv.number("y") + 0.0,
              (others.isEmpty() ? csv.number("z", Double.NaN) : csv.number("z")) + 0.0
            },
            3 + others.size());
    for (int c = 0; c < others.size(); c++) {
      row[3 + c] =
          cube || Words.isNumber(csv.text(others.get(c)))
              ? csv.number(others.get(c), cube && c == 1 ? row[3] : Double.NaN)
              : Double.NaN;
    }
    if (cube && !Double.isNaN(row[3])) {
      row[4] = new Resistivity(row[3], row[4]).vertical();
    }
    return row;
  }

  private static CellValues cells(List<double[]> rows) {
    double[][] axes =
        IntStream.range(0, 3)
            .mapToObj(a -> rows.stream().mapToDouble(p -> p[a]).sorted().distinct().toArray())
            .toArray(double[][]::new);
    var grid = new Grid(faces(axes[0]), faces(axes[1]), faces(axes[2]));
    if (grid.cells() != rows.size()) {
      throw new InputException(
          "the %s points are not one for each of the %s cells of a grid along the axes"
              .formatted(rows.size(), grid.size()));
    }
    Comparator<double[]> order =
        Comparator.<double[]>comparingDouble(p -> p[2])
            .thenComparingDouble(p -> p[1])
            .thenComparingDouble(p -> p[0]);
    rows.sort(order);
    if (IntStream.range(1, rows.size())
        .anyMatch(n -> order.compare(rows.get(n - 1), rows.get(n)) == 0)) {
      throw new InputException("a point is given twice, and another is missing");
    }
    return new CellValues(
        grid,
        rows.stream().mapToDouble(p -> p[3]).toArray(),
        rows.stream().mapToDouble(p -> p[4]).toArray());
  }

  /**
   * The faces of the cells along one axis. They lie halfway between the centres, and the outer
   * cells are symmetric about their centres.
   */
  private static double[] faces(double[] centres) {
    int n = centres.length;
    if (n < 2) {
      throw new InputException("a cube needs at least two cells along each axis");
    }
    return IntStream.rangeClosed(0, n)
        .mapToDouble(
            i ->
                i == 0
                    ? 1.5 * centres[0] - 0.5 * centres[1]
                    : i == n
                        ? 1.5 * centres[n - 1] - 0.5 * centres[n - 2]
                        : (centres[i - 1] + centres[i]) / 2)
        .toArray();
  }

  private static CsvHeader header(Path file) {
    return CsvHeader.find(TextFile.head(file), List.of("x", "y", "z", "rho_h", "rho_v"));
  }
}
