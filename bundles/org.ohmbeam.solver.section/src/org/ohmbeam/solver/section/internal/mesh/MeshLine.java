package org.ohmbeam.solver.section.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;

/**
 * A vertical line of the mesh, with a node on every boundary and more where the fields need them.
 */
final class MeshLine {
  /** The depths of the nodes, rising. */
  final double[] nodes;

  /** The order of the edge below each node but the last. */
  final int[] orders;

  private final DoubleStream.Builder foundNodes = DoubleStream.builder();
  private final IntStream.Builder foundOrders = IntStream.builder();
  private final Resolving rules;
  private final Interval beside;
  private final List<Interval> blurred;
  private final DoubleUnaryOperator wavenumber;

  /**
   * Places the nodes. The spaces between boundaries are halved until they are fine enough, so that
   * neighbouring lines mostly get matching nodes.
   *
   * @param crossings the depths of the boundaries that touch the line
   * @param beside the range of y of the strips on both sides
   * @param wavenumber that of the medium at a depth
   */
  MeshLine(
      DoubleStream crossings,
      Interval beside,
      Resolving rules,
      List<Interval> blurred,
      DoubleUnaryOperator wavenumber) {
    this.rules = rules;
    this.beside = beside;
    this.blurred = blurred;
    this.wavenumber = wavenumber;
    double[] depths = crossings.sorted().toArray();
    double above = depths[0];
    foundNodes.add(above);
    for (double depth : depths) {
      if (depth - above > Outlines.SAME) {
        fill(new Interval(above, depth));
        above = depth;
      }
    }
    nodes = foundNodes.build().toArray();
    orders = foundOrders.build().toArray();
  }

  private void fill(Interval z) {
    int order = rules.down(beside, z, wavenumber.applyAsDouble(z.centre()));
    boolean coarse =
        blurred.stream().anyMatch(z::overlaps)
            && z.length() * rules.fineness() > rules.scale(beside.centre(), z.centre()) / 20;
    if ((order > Resolving.HIGHEST || coarse) && z.length() > 8 * Outlines.SAME) {
      fill(new Interval(z.min(), z.centre()));
      fill(new Interval(z.centre(), z.max()));
    } else {
      foundNodes.add(z.max());
      foundOrders.add(Math.min(order, Resolving.HIGHEST));
    }
  }

  /** The node of a boundary that touches the line at this depth. */
  int nodeAt(double depth) {
    int found = Arrays.binarySearch(nodes, depth + 0.0);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
