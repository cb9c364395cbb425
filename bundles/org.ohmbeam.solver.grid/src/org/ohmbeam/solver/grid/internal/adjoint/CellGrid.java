package org.ohmbeam.solver.grid.internal.adjoint;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.solver.grid.internal.design.Spacing;

/** Designs the grid on which a model's cells are solved. Every face of a cell is a grid plane. */
final class CellGrid {
  private static final double GROWTH = 0.5;

  /** The grid's walls lie this many times the size of the cells and stations away from them. */
  private static final double PADDING = 4;

  private CellGrid() {}

  /**
   * Designs the grid for one frequency.
   *
   * @param refine into how many parts each side of a cell is cut
   * @param stations the points that the grid must resolve; none for the hybrid form
   */
  static Grid of(ModelSpace.Cells space, int refine, double frequency, List<Vec3> stations) {
    Grid cells = space.cube().grid();
    Earth earth = space.start();
    double size = cells.width(0, cells.cells(0) / 2) / refine;
    List<Spacing> axes = Stream.generate(() -> new Spacing(GROWTH)).limit(3).toList();
    Interval[] core = new Interval[3];
    for (int a = 0; a < 3; a++) {
      int axis = a;
      Interval hull = Interval.of(stations.stream().mapToDouble(p -> p.get(axis)));
      core[a] = cells.extent(a).union(hull);
      axes.get(a).hurryBeyond(0);
      axes.get(a).wish(hull, a < 2 ? size : size / 2);
      Arrays.stream(cells.nodes(a)).forEach(node -> axes.get(axis).mark(node, 0));
      for (int c = 0; c < cells.cells(a); c++) {
        axes.get(a)
            .wish(
                new Interval(cells.node(a, c), cells.node(a, c + 1)),
                1.001 * cells.width(a, c) / refine);
      }
    }
    Spacing z = axes.get(2);
    double thinnest =
        IntStream.range(0, cells.cells(2)).mapToDouble(k -> cells.width(2, k)).min().orElseThrow()
            / refine;
    for (int n = 1; n < earth.layers().size(); n++) {
      Layer layer = earth.layers().get(n);
      double skin =
          Math.max(thinnest, Physics.skinDepth(layer.resistivity().horizontal(), frequency) / 2);
      if (layer.relief().isEmpty() || stations.isEmpty()) {
        z.mark(layer.top(), 1e-6);
      } else {
        z.wish(layer.tops(), Math.max(thinnest, layer.tops().length() / 12));
      }
      Interval own = earth.depthsOf(n);
      Interval near = core[2].widened(2 * skin);
      z.wish(
          new Interval(Math.max(own.min(), near.min()), Math.min(own.max(), near.max())),
          skin / (stations.isEmpty() ? 1 : 1.5));
    }

    stations.stream()
        .mapToDouble(Vec3::z)
        .distinct()
        .limit(64)
        .forEach(depth -> z.wish(depth, Math.min(thinnest, size / 3)));
    double span = Stream.of(core).mapToDouble(Interval::length).max().orElseThrow();
    IntFunction<double[]> nodes = a -> axes.get(a).nodes(core[a].widened(PADDING * span), 1);
    return new Grid(nodes.apply(0), nodes.apply(1), nodes.apply(2));
  }
}
