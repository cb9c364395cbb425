package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Format;

/**
 * Points of a rectilinear grid, in any order: x, y and z for a surface, and with rho_h and rho_v
 * the centres of a cube's cells.
 */
public final class PointTableFormat implements Format {
  private static final List<String> PLACE = List.of("x", "y", "z");

  @Override
  public String title() {
    return "surface or cube (CSV)";
  }

  @Override
  public double confidence(Path file) {
    return header(file).names().containsAll(PLACE) ? 0.2 : 0;
  }

  @Override
  public Imported read(Path file, Progress progress) {
    CsvHeader header = header(file);
    boolean cube = header.names().contains("rho_h");
    List<double[]> points =
        TextFile.read(
            file,
            progress,
            text -> {
              var rows = new CsvRows(file, header, PLACE, List.of("rho_h", "rho_v"));
              var all = new ArrayList<double[]>();
              rows.forEach(text, progress, () -> all.add(point(rows)));
              return all;
            });
    double[][] axes =
        IntStream.range(0, cube ? 3 : 2)
            .mapToObj(
                a -> points.stream().mapToDouble(p -> p[a] + 0.0).sorted().distinct().toArray())
            .toArray(double[][]::new);
    String size =
        Stream.of(axes).map(axis -> String.valueOf(axis.length)).collect(Collectors.joining(" × "));
    try {
      if (Stream.of(axes).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b)
          != points.size()) {
        throw new InputException(
            "the %s points are not one for each of the %s nodes of a grid along the axes"
                .formatted(points.size(), size));
      }
      Comparator<double[]> order =
          Comparator.<double[]>comparingDouble(p -> cube ? p[2] + 0.0 : 0)
              .thenComparingDouble(p -> p[1] + 0.0)
              .thenComparingDouble(p -> p[0] + 0.0);
      points.sort(order);
      if (IntStream.range(1, points.size())
          .anyMatch(n -> order.compare(points.get(n - 1), points.get(n)) == 0)) {
        throw new InputException("a point is given twice, and another is missing");
      }
      IntFunction<double[]> column = c -> points.stream().mapToDouble(p -> p[c]).toArray();
      return cube
          ? new Imported(
              new Cube(
                  new Grid(faces(axes[0]), faces(axes[1]), faces(axes[2])),
                  column.apply(3),
                  column.apply(4)),
              List.of("A cube of " + size + " cells."))
          : new Imported(
              new Surface(axes[0], axes[1], column.apply(2)),
              List.of("A surface of " + size + " nodes, with z positive down."));
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  private static double[] point(CsvRows row) {
    double horizontal = row.number("rho_h", Double.NaN);
    Resistivity rho =
        Double.isNaN(horizontal)
            ? null
            : new Resistivity(horizontal, row.number("rho_v", horizontal));
    return new double[] {
      row.number("x"),
      row.number("y"),
      row.number("z"),
      horizontal,
      rho == null ? horizontal : rho.vertical()
    };
  }

  /** Halfway between the centres, and as far again beyond the outer ones. */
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
