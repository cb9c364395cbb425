package org.ohmbeam.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;

/**
 * Makes an earth of regions in (y, z). Those that lie across the whole section, from the top down,
 * become layers with exact surfaces, so that stations stay on their seabed; the rest become cells.
 */
final class Extrusion {
  /**
   * Along each axis, the most corners that become faces of cells, and the even cells between them.
   */
  private static final int CELLS = 250;

  private static final int MOST_COLUMNS = 4000;
  private static final double ALONG_STRIKE = 1e5;

  /** What a vertical line meets, from the top. */
  private record Column(double y, List<Double> tops, List<Integer> regions) {}

  private final Regions section;
  private final List<Resistivity> resistivities;
  private final double[] corners;

  Extrusion(Regions section, List<Resistivity> resistivities) {
    this.section = section;
    this.resistivities = resistivities;
    corners = thinned(section.corners(0), MOST_COLUMNS);
  }

  Earth earth(Progress progress) {
    // A millimetre to each side of a corner, where a boundary may step.
    List<Column> columns =
        IntStream.range(1, corners.length)
            .boxed()
            .flatMap(n -> Stream.of(column(corners[n - 1] + 1e-3), column(corners[n] - 1e-3)))
            .toList();
    if (columns.isEmpty()) {
      throw new InputException("the section has no width");
    }
    var layers = new ArrayList<Layer>();
    int last = 0;
    boolean across = true;
    for (int level = 0; across; level++) {
      int depth = level;
      Map<Integer, Double> widths = new TreeMap<>();
      for (int c = 0; c < columns.size(); c += 2) {
        List<Integer> own = columns.get(c).regions();
        widths.merge(
            own.get(Math.min(depth, own.size() - 1)),
            columns.get(c + 1).y() - columns.get(c).y(),
            (a, b) -> a + b);
      }
      int region = Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey();
      Layer layer = layer(columns, level, region);
      if (level > 0 && !(layer.top() > layers.get(level - 1).top())) {
        break;
      }
      layers.add(layer);
      last = region;
      across = widths.size() == 1 && columns.stream().allMatch(c -> c.regions().size() > depth + 1);
    }
    return new Earth(
        layers,
        cells(layers.get(layers.size() - 1), last, progress)
            .map(cube -> new Body("regions", cube, Resistivity.isotropic(1)))
            .stream()
            .toList());
  }

  private Column column(double y) {
    double[] z = section.crossings(y);
    var column = new Column(y, new ArrayList<>(), new ArrayList<>());
    for (int n = 1; n < z.length; n++) {
      int region = section.at(y, (z[n - 1] + z[n]) / 2);
      if (n == 1
          || !resistivities
              .get(region)
              .equals(resistivities.get(column.regions().get(column.regions().size() - 1)))) {
        column.tops().add(z[n - 1]);
        // Equal regions count as one, so that a mesh of them may still be a layer.
        column.regions().add(resistivities.indexOf(resistivities.get(region)));
      }
    }
    if (column.regions().isEmpty()) {
      throw new InputException("no region lies at y = " + Numbers.brief(y));
    }
    return column;
  }

  private Layer layer(List<Column> columns, int level, int region) {
    String name = "region " + (region + 1);
    double[] z =
        columns.stream().mapToDouble(c -> Math.rint(1e3 * c.tops().get(level)) / 1e3).toArray();
    if (level == 0 || Interval.of(Arrays.stream(z)).length() == 0) {
      return new Layer(
          name, level == 0 ? Double.NEGATIVE_INFINITY : z[0], resistivities.get(region));
    }
    int[] kept =
        IntStream.range(0, z.length)
            .filter(n -> n == 0 || n % 2 == 1 || Math.abs(z[n] - z[n - 1]) > 0.1)
            .toArray();
    return new Layer(
        name,
        new Surface(
            new double[] {-ALONG_STRIKE, ALONG_STRIKE},
            Arrays.stream(kept).mapToDouble(n -> Placement.tidy(columns.get(n).y())).toArray(),
            IntStream.range(0, 2 * kept.length).mapToDouble(n -> z[kept[n / 2]]).toArray()),
        resistivities.get(region));
  }

  /** What differs from the last layer, in the cells that lie wholly below its top. */
  private Optional<Cube> cells(Layer last, int region, Progress progress) {
    double top = Math.max(last.tops().min(), section.corners(1)[0]);
    var grid =
        new Grid(
            new double[] {-ALONG_STRIKE, ALONG_STRIKE},
            nodes(section.corners(0)),
            nodes(
                DoubleStream.concat(
                        DoubleStream.of(top),
                        Arrays.stream(section.corners(1)).filter(z -> z > top))
                    .toArray()));
    int ny = grid.cells(1);
    double[] horizontal = DoubleStream.generate(() -> Double.NaN).limit(grid.cells()).toArray();
    double[] vertical = horizontal.clone();
    for (int j = 0; j < ny; j++) {
      progress.check();
      double ceiling =
          Math.max(
              last.topAt(0, grid.node(1, j)),
              Math.max(last.topAt(0, grid.centre(1, j)), last.topAt(0, grid.node(1, j + 1))));
      for (int k = 0; k < grid.cells(2); k++) {
        Resistivity rho =
            resistivities.get(
                grid.node(2, k) < ceiling - 1e-3
                    ? region
                    : section.at(grid.centre(1, j), grid.centre(2, k)));
        if (!rho.equals(last.resistivity())) {
          horizontal[j + ny * k] = rho.horizontal();
          vertical[j + ny * k] = rho.vertical();
        }
      }
    }
    return Arrays.stream(horizontal).allMatch(Double::isNaN)
        ? Optional.empty()
        : Optional.of(new Cube(grid, horizontal, vertical).endless());
  }

  /** The corners, and even steps across all but the outermost, which are the padding. */
  private static double[] nodes(double[] corners) {
    double[] inner =
        corners.length < 4
            ? new double[0]
            : Cells.even(new Interval(corners[1], corners[corners.length - 2]), CELLS);
    return thinned(
        DoubleStream.concat(Arrays.stream(thinned(corners, CELLS)), Arrays.stream(inner))
            .sorted()
            .toArray(),
        Integer.MAX_VALUE);
  }

  /** The ends and about so many of the rising values, more than a centimetre apart. */
  private static double[] thinned(double[] values, int most) {
    int stride = values.length / most + 1;
    return IntStream.range(0, values.length)
        .filter(
            n ->
                n == 0
                    || (n % stride == 0 || n == values.length - 1)
                        && values[n] - values[n - 1] > 0.01)
        .mapToDouble(n -> values[n])
        .toArray();
  }
}
