package org.ohmbeam.inversion.internal.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.volume.InversionCells;

/**
 * The layered models of all gathers, side by side.
 *
 * @param inverted the result of each gather
 */
public record Section(List<InversionGather> gathers, Layering layering, List<Column> inverted) {
  /**
   * The inversion of one gather.
   *
   * @param steps the start and each iteration
   */
  public record Column(GatherFit fit, List<Occam.Step> steps) {
    /** The step after so many iterations, or the last if there were fewer. */
    Occam.Step after(int iterations) {
      return steps.get(Math.min(iterations, steps.size() - 1));
    }
  }

  private static final int COLUMNS = 100;
  private static final int DEPTHS = 80;

  public Occam.Step last(int gather) {
    return inverted.get(gather).after(Integer.MAX_VALUE);
  }

  Substrate rock(int gather) {
    return layering.at(last(gather).x());
  }

  /**
   * The unknowns of the typical model. Each is the median over the gathers, so a target below a
   * minority of them does not move it.
   */
  double[] typical() {
    return RealVectors.of(
        layering.size(),
        n ->
            RealVectors.median(
                IntStream.range(0, gathers.size()).mapToDouble(g -> last(g).x()[n])));
  }

  int[] rows() {
    return gathers.stream().flatMapToInt(g -> Arrays.stream(g.rows)).toArray();
  }

  /** The residual of all data, when each gather has the unknowns that a function gives for it. */
  double[] residual(IntFunction<double[]> unknowns) {
    return IntStream.range(0, gathers.size())
        .boxed()
        .flatMapToDouble(g -> Arrays.stream(inverted.get(g).fit.residual(unknowns.apply(g))))
        .toArray();
  }

  /** The RMS misfit of all data, at the start and after each iteration. */
  double[] misfits() {
    return RealVectors.of(
        inverted.stream().mapToInt(column -> column.steps.size()).max().orElseThrow(),
        it ->
            Math.sqrt(
                IntStream.range(0, gathers.size())
                        .mapToDouble(
                            g ->
                                gathers.get(g).rows.length
                                    * Math.pow(inverted.get(g).after(it).rms(), 2))
                        .sum()
                    / rows().length));
  }

  /** One gather's layers of rock as an earth, without the air and the sea. */
  public Earth column(int gather) {
    var layers = new ArrayList<>(rock(gather).layers(gathers.get(gather).place.z()));
    layers.set(0, layers.get(0).withTop(Double.NEGATIVE_INFINITY));
    return new Earth(layers, List.of());
  }

  /** The depths that are worth showing. */
  public Interval depths() {
    Interval tops = Interval.of(gathers.stream().mapToDouble(g -> g.place.z()));
    return new Interval(
        tops.min(),
        tops.max()
            + (layering.isBlocky() ? 1.5 : 1)
                * RealVectors.median(
                    IntStream.range(0, gathers.size())
                        .mapToDouble(g -> Arrays.stream(rock(g).thicknesses()).sum())));
  }

  /**
   * The section as a 3D earth. It is a cube that extends sideways without end, in which each column
   * has the layers of the nearest gather. Above that gather's rock it has those of the start.
   */
  Earth stitched(Earth start, double top) {
    List<Earth> columns = IntStream.range(0, gathers.size()).mapToObj(this::column).toList();
    List<Interval> sides = List.of(side(0), side(1), depths());
    double width =
        Math.max(sides.get(0).length(), sides.get(1).length())
            / Math.min(COLUMNS, 2 * gathers.size());
    IntFunction<double[]> nodes =
        a -> {
          Interval side = sides.get(a).widened(a < 2 ? Math.max(width, 500) / 2 : 0);
          int cells =
              a == 2
                  ? DEPTHS
                  : (int) Math.max(1, Math.ceil(sides.get(a).length() / Math.max(1, width)));
          return RealVectors.of(cells + 1, n -> side.min() + side.length() * n / cells);
        };
    var grid = new Grid(nodes.apply(0), nodes.apply(1), nodes.apply(2));
    int area = grid.cells(0) * grid.cells(1);
    double[] horizontal = new double[area * DEPTHS];
    double[] vertical = new double[horizontal.length];
    for (int n = 0; n < area; n++) {
      var at = new Vec3(grid.centre(0, n % grid.cells(0)), grid.centre(1, n / grid.cells(0)), 0);
      int g = nearest(gather -> gather.place.horizontal().minus(at).norm());
      for (int k = 0; k < DEPTHS; k++) {
        Resistivity rho =
            grid.centre(2, k) < gathers.get(g).place.z()
                ? start.layerAt(Math.min(grid.centre(2, k), top)).resistivity()
                : InversionCells.mean(
                    columns.get(g), at, new Interval(grid.node(2, k), grid.node(2, k + 1)));
        horizontal[k * area + n] = rho.horizontal();
        vertical[k * area + n] = rho.vertical();
      }
    }
    return new Earth(
        start.layers(),
        List.of(
            new Body(
                "section",
                new Cube(grid, horizontal, vertical).endless(),
                Resistivity.isotropic(1))));
  }

  public int nearest(ToDoubleFunction<InversionGather> distance) {
    return gathers.indexOf(Collections.min(gathers, Comparator.comparingDouble(distance)));
  }

  public Interval side(int axis) {
    return Interval.of(gathers.stream().mapToDouble(g -> g.place.get(axis)));
  }

  Table table() {
    int count = layering.base().size();
    List<Layer> layers =
        IntStream.range(0, gathers.size())
            .boxed()
            .flatMap(g -> rock(g).layers(gathers.get(g).place.z()).stream())
            .toList();
    return new Table.Builder()
        .text("gather", n -> gathers.get(n / count).name)
        .number("gather_x", n -> gathers.get(n / count).place.x())
        .number("gather_y", n -> gathers.get(n / count).place.y())
        .value("z_min", n -> layers.get(n).top())
        .value("z_max", n -> (n + 1) % count == 0 ? Double.NaN : layers.get(n + 1).top())
        .value("rho_h", n -> layers.get(n).resistivity().horizontal())
        .value("rho_v", n -> layers.get(n).resistivity().vertical())
        .value("rms", n -> last(n / count).rms())
        .build("layers", layers.size());
  }
}
