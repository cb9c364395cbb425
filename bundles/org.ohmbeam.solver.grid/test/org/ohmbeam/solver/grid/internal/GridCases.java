package org.ohmbeam.solver.grid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeSolver;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.grid.internal.multigrid.Multigrid;
import org.ohmbeam.solver.grid.internal.multigrid.Slabs;

/** Grids, earths and solves that the tests share. */
final class GridCases {
  static final Vec3 ORIGIN = new Vec3(0, 0, 0);

  private GridCases() {}

  /**
   * The nodes of an even number of cells about a centre. Each cell is wider than its inner
   * neighbour by the factor.
   */
  static double[] axis(double centre, int cells, double smallest, double factor) {
    return IntStream.rangeClosed(-cells / 2, cells / 2)
        .mapToDouble(
            n ->
                centre
                    + Math.signum(n)
                        * smallest
                        * IntStream.range(0, Math.abs(n))
                            .mapToDouble(k -> Math.pow(factor, k))
                            .sum())
        .toArray();
  }

  static Grid cube(int cells, double smallest, double factor) {
    double[] nodes = axis(0, cells, smallest, factor);
    return new Grid(nodes, nodes, nodes);
  }

  /** A random grid that differs along all three axes, with both odd and even numbers of cells. */
  static Grid ragged(Random random) {
    IntFunction<double[]> axis =
        cells -> {
          double[] nodes = random.doubles(cells + 1, 60, 200).toArray();
          nodes[0] = -65 * cells;
          Arrays.parallelPrefix(nodes, Double::sum);
          return nodes;
        };
    return new Grid(axis.apply(9), axis.apply(12), axis.apply(11));
  }

  /**
   * An earth from the first layer's resistivity, followed by the top and the resistivity of each
   * further layer.
   */
  static Earth layers(double... values) {
    return new Earth(
        IntStream.rangeClosed(0, values.length / 2)
            .mapToObj(
                n ->
                    new Layer(
                        "L" + n,
                        n == 0 ? Double.NEGATIVE_INFINITY : values[2 * n - 1],
                        Resistivity.isotropic(values[2 * n])))
            .toList(),
        List.of());
  }

  static Earth with(Earth earth, Shape shape, Resistivity rho) {
    return new Earth(earth.layers(), List.of(new Body("body", shape, rho)));
  }

  static Box box(double halfWidth, double top, double bottom) {
    var across = new Interval(-halfWidth, halfWidth);
    return new Box(across, across, new Interval(top, bottom), 0);
  }

  static Survey survey(
      double frequency, Source source, Stream<Vec3> places, Component... components) {
    var rows = new Survey.Builder();
    places.forEach(
        at ->
            Stream.of(components)
                .forEach(c -> rows.add(frequency, source, new Receiver("R", at), c)));
    return rows.build();
  }

  static DataSet solve(Solver solver, Earth earth, Survey survey, Map<String, String> settings) {
    return solver.solve(earth, survey, new Settings(solver, settings), Progress.NONE).data();
  }

  static EdgeSolver solver(Medium medium, double frequency, Kernels kernels) {
    return new EdgeSolver(
        new Multigrid(medium.operator(frequency), medium.jumps()), kernels, new Slabs(true));
  }

  interface Edge {
    void visit(int axis, int i, int j, int k);
  }

  /** Visits the edges that are not on the boundary. */
  static void forEdges(Grid grid, Edge edge) {
    for (int axis = 0; axis < 3; axis++) {
      for (int i = axis == 0 ? 0 : 1; i < grid.cells(0); i++) {
        for (int j = axis == 1 ? 0 : 1; j < grid.cells(1); j++) {
          for (int k = axis == 2 ? 0 : 1; k < grid.cells(2); k++) {
            edge.visit(axis, i, j, k);
          }
        }
      }
    }
  }

  static EdgeField noise(Grid grid, Random random) {
    var field = new EdgeField(grid);
    forEdges(
        grid,
        (axis, i, j, k) ->
            field.add(axis, i, j, k, new Complex(random.nextGaussian(), random.nextGaussian())));
    return field;
  }

  /** Σ a b, without conjugation. */
  static Complex product(Grid grid, EdgeField a, EdgeField b) {
    Complex[] sum = {Complex.ZERO};
    forEdges(
        grid,
        (axis, i, j, k) -> sum[0] = sum[0].plus(a.get(axis, i, j, k).times(b.get(axis, i, j, k))));
    return sum[0];
  }

  static double error(Complex expected, Complex computed) {
    return computed.over(expected).minus(Complex.ONE).abs();
  }
}
