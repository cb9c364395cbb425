package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.ohmbeam.core.result.Table;
import org.ohmbeam.solver.layered.internal.Substrate;

/**
 * The layered models of all gathers, side by side.
 *
 * @param steps for each gather, the start and each iteration
 */
record Section(List<Gather> gathers, Layering layering, List<List<Occam.Step>> steps) {
  private static final int COLUMNS = 100;
  private static final int DEPTHS = 80;

  /**
   * A resistor: the centre of its excess over the median layer, below the top of the rock, and that
   * excess of ρv × thickness.
   */
  record Resistor(double depth, double resistance) {}

  Occam.Step last(int gather) {
    return steps.get(gather).get(steps.get(gather).size() - 1);
  }

  Substrate rock(int gather) {
    return layering.at(last(gather).x());
  }

  /** The median of each unknown, which a target below some of the gathers does not move. */
  double[] typical() {
    return Vectors.of(
        layering.size(),
        n -> Vectors.median(IntStream.range(0, gathers.size()).mapToDouble(g -> last(g).x()[n])));
  }

  int[] rows() {
    return gathers.stream().flatMapToInt(g -> Arrays.stream(g.rows)).toArray();
  }

  double[] residual(IntFunction<Substrate> rock) {
    return IntStream.range(0, gathers.size())
        .boxed()
        .flatMapToDouble(g -> Arrays.stream(gathers.get(g).residual(rock.apply(g))))
        .toArray();
  }

  /** Of all data, at the start and after each iteration. */
  double[] misfits() {
    return Vectors.of(
        steps.stream().mapToInt(List::size).max().orElseThrow(),
        it ->
            Math.sqrt(
                IntStream.range(0, gathers.size())
                        .mapToDouble(
                            g ->
                                gathers.get(g).rows.length
                                    * Math.pow(
                                        steps
                                            .get(g)
                                            .get(Math.min(it, steps.get(g).size() - 1))
                                            .rms(),
                                        2))
                        .sum()
                    / rows().length));
  }

  /** One gather's rock alone, from its top down. */
  Earth column(int gather) {
    var layers = new ArrayList<>(rock(gather).layers(gathers.get(gather).place.z()));
    layers.set(0, new Layer("layer 1", Double.NEGATIVE_INFINITY, layers.get(0).resistivity()));
    return new Earth(layers, List.of());
  }

  /** The depths that are worth showing. */
  Interval depths() {
    Interval tops = Interval.of(gathers.stream().mapToDouble(g -> g.place.z()));
    return new Interval(
        tops.min(),
        tops.max()
            + (layering.isBlocky() ? 1.5 : 1)
                * Vectors.median(
                    IntStream.range(0, gathers.size())
                        .mapToDouble(g -> Arrays.stream(rock(g).thicknesses()).sum())));
  }

  /**
   * A cube in which each column is that of the nearest gather, and which reaches on without end.
   * Above the rock it is the start.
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
          return Vectors.of(cells + 1, n -> side.min() + side.length() * n / cells);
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
                : Cells.mean(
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

  int nearest(ToDoubleFunction<Gather> distance) {
    return gathers.indexOf(Collections.min(gathers, Comparator.comparingDouble(distance)));
  }

  Interval side(int axis) {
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

  /**
   * The most resistive layer that has a more conductive one on each side, with its flanks; none
   * unless it has twice the median's ρv.
   */
  static Optional<Resistor> resistor(Substrate rock) {
    double[] rho = rock.vertical();
    double host = Vectors.median(Arrays.stream(rho));
    return IntStream.range(1, rho.length - 1)
        .filter(n -> rho[n] > 2 * host && rho[n] >= Math.max(rho[n - 1], rho[n + 1]))
        .boxed()
        .max(Comparator.comparingDouble(n -> rho[n]))
        .map(
            peak -> {
              int first = peak;
              while (first > 0 && rho[first - 1] > host && rho[first - 1] <= rho[first]) {
                first--;
              }
              List<Layer> layers = rock.layers(0);
              double resistance = 0;
              double moment = 0;
              for (int n = first;
                  n < rho.length - 1 && (n <= peak || rho[n] > host && rho[n] <= rho[n - 1]);
                  n++) {
                resistance += (rho[n] - host) * rock.thicknesses()[n];
                moment +=
                    (rho[n] - host)
                        * rock.thicknesses()[n]
                        * (layers.get(n).top() + rock.thicknesses()[n] / 2);
              }
              return new Resistor(moment / resistance, resistance);
            });
  }
}
