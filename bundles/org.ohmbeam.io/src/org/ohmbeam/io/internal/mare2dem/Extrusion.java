package org.ohmbeam.io.internal.mare2dem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * Extrudes a section of regions in (y, z) along the strike. From the top down, regions that span
 * the whole section become layers, so that stations stay on their seabed. The rest become one body.
 */
final class Extrusion {
  /** See {@link CrossSection#grid}. */
  private static final int CELLS = 250;

  private static final int MOST_COLUMNS = 4000;

  /**
   * Columns stand this far to each side of a corner, in metres, since a boundary may step there.
   */
  private static final double BESIDE = 1e-3;

  /**
   * The regions that a vertical line at y crosses, from the top down, with the depth of each one's
   * top.
   */
  private record Column(double y, List<Double> tops, List<Integer> regions) {}

  private final Regions section;
  private final Transect transect;
  private final List<Resistivity> resistivities;
  private final double[] corners;

  Extrusion(Regions section, List<Resistivity> resistivities, Transect transect) {
    this.transect = transect;
    this.section = section;
    this.resistivities = resistivities;
    corners = thinned(section.corners());
  }

  Earth earth() {

    List<Column> columns =
        IntStream.range(1, corners.length)
            .boxed()
            .flatMap(n -> Stream.of(column(corners[n - 1] + BESIDE), column(corners[n] - BESIDE)))
            .toList();
    if (columns.isEmpty()) {
      throw new InputException("the section has no width");
    }
    var layers = new ArrayList<Layer>();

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

      across = widths.size() == 1 && columns.stream().allMatch(c -> c.regions().size() > depth + 1);
    }
    return new Earth(
        layers,
        rest(layers.get(layers.size() - 1))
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
    var top =
        new DepthProfile(
            Arrays.stream(kept).mapToDouble(this::cornerOf).toArray(),
            Arrays.stream(kept).mapToDouble(n -> z[n]).toArray());
    return new Layer(
        name, Extruded.surface(new DepthProfile.Placed(transect, top)), resistivities.get(region));
  }

  /** The corner beside which a column stands. The column after a step keeps its own place. */
  private double cornerOf(int column) {
    return corners[(column + 1) / 2] + (column > 0 && column % 2 == 0 ? BESIDE : 0);
  }

  /**
   * The regions that reach below the last layer's top. It is empty if none differs from that layer.
   */
  private Optional<Cube> rest(Layer last) {
    var outlines = new ArrayList<CrossSection.Outline>();
    var values = new ArrayList<Resistivity>();
    for (Regions.Area area : section.areas) {
      CrossSection.Outline outline = area.outline();
      double[] y = outline.along();
      double[] z = outline.depths();
      // Steps of the top are passed by looking to both sides of a corner.
      if (IntStream.range(0, y.length)
          .anyMatch(n -> z[n] > 0.1 + Math.max(top(last, y[n] - 0.01), top(last, y[n] + 0.01)))) {
        outlines.add(outline);
        values.add(resistivities.get(area.region()));
      }
    }
    if (values.stream().allMatch(last.resistivity()::equals)) {
      return Optional.empty();
    }
    var polygons =
        new CrossSection(
            transect,
            outlines,
            values.stream()
                .mapToDouble(rho -> rho.equals(last.resistivity()) ? Double.NaN : rho.horizontal())
                .toArray(),
            values.stream().mapToDouble(Resistivity::vertical).toArray());
    return Optional.of(Extruded.cube(polygons, polygons.grid(CELLS)));
  }

  private double top(Layer layer, double along) {
    Vec3 at = transect.point(along, 0);
    return layer.topAt(at.x(), at.y());
  }

  /**
   * Thins rising values to the two ends and about {@link #MOST_COLUMNS} others. Values within a
   * centimetre of their predecessor are dropped.
   */
  private static double[] thinned(double[] values) {
    int stride = values.length / MOST_COLUMNS + 1;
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
