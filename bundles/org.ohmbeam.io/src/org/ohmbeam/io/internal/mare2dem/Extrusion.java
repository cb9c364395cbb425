package org.ohmbeam.io.internal.mare2dem;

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
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.mesh.CellValues;

/**
 * Extrudes a section of regions in (y, z) along x. From the top down, regions that span the whole
 * section become layers with exact surfaces, so that stations stay on their seabed. The rest become
 * the cells of a cube.
 */
final class Extrusion {
  /**
   * Along each axis, about this many corners at most become faces of cells, and this many even
   * cells are laid over them.
   */
  private static final int CELLS = 250;

  private static final int MOST_COLUMNS = 4000;
  private static final double ALONG_STRIKE = 1e5;

  /**
   * The regions that a vertical line at y crosses, from the top down, with the depth of each one's
   * top.
   */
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
    // Sample a millimetre to each side of every corner, because a boundary may have a step there.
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
        // Regions of equal resistivity count as one, so that many small ones can still form a
        // layer.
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

  /**
   * A cube of the cells that lie wholly below the last layer's top and differ from that layer. It
   * is empty if none differs.
   */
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

  /**
   * The faces of the cells along one axis: the corners, and even steps between the second corner
   * and the last but one. The outer intervals are the model's padding.
   */
  private static double[] nodes(double[] corners) {
    double[] inner =
        corners.length < 4
            ? new double[0]
            : CellValues.even(new Interval(corners[1], corners[corners.length - 2]), CELLS);
    return thinned(
        DoubleStream.concat(Arrays.stream(thinned(corners, CELLS)), Arrays.stream(inner))
            .sorted()
            .toArray(),
        Integer.MAX_VALUE);
  }

  /**
   * Thins rising values to the two ends and about {@code most} others. Values within a centimetre
   * of their predecessor are dropped.
   */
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
