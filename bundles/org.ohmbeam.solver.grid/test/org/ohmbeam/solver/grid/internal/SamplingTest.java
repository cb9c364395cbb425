package org.ohmbeam.solver.grid.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;
import org.ohmbeam.solver.grid.internal.sampling.Probe;
import org.ohmbeam.solver.grid.internal.sampling.Stencil;

/** Tests how fields are read from a grid, and how sources are put on it. */
class SamplingTest {
  private static double interpolated(Stencil stencil, IntToDoubleFunction values) {
    return IntStream.range(0, stencil.weights().length)
        .mapToDouble(n -> stencil.weights()[n] * values.applyAsDouble(stencil.first() + n))
        .sum();
  }

  private static double eno(
      double[] nodes, double point, boolean means, IntToDoubleFunction values) {
    return interpolated(
        Stencil.at(
            nodes,
            point,
            means,
            new int[] {0, nodes.length - 1},
            1,
            n -> new Complex(values.applyAsDouble(n), 0)),
        values);
  }

  /**
   * Wirianto 2012, table 4.1: from the cell means of cos πx + sign(x - 1) to the cells' centres.
   */
  @ParameterizedTest
  @CsvSource({
    "20, 1.15e-4, 1.56e-4",
    "40, 5.79e-6, 1.09e-5",
    "80, 2.73e-7, 6.97e-7",
    "160, 1.29e-8, 4.39e-8"
  })
  void thePublishedTableOfEno(int cells, double l2, double most) {
    double h = 2.0 / cells;
    double[] nodes = IntStream.rangeClosed(0, cells).mapToDouble(n -> n * h).toArray();
    IntToDoubleFunction mean =
        n ->
            (Math.sin(Math.PI * nodes[n + 1]) - Math.sin(Math.PI * nodes[n])) / (Math.PI * h)
                + Math.signum(nodes[n] + h / 2 - 1);
    double[] exact =
        IntStream.range(0, cells)
            .mapToDouble(n -> Math.cos(Math.PI * (n + 0.5) * h) + Math.signum((n + 0.5) * h - 1))
            .toArray();
    double[] errors =
        IntStream.range(0, cells)
            .mapToDouble(n -> eno(nodes, (n + 0.5) * h, true, mean) - exact[n])
            .toArray();
    ToDoubleFunction<double[]> norm = v -> Math.sqrt(Arrays.stream(v).map(x -> x * x).sum());
    ToDoubleFunction<double[]> largest = v -> Arrays.stream(v).map(Math::abs).max().orElseThrow();
    assertEquals(l2, norm.applyAsDouble(errors) / norm.applyAsDouble(exact), 0.005 * l2);
    assertEquals(most, largest.applyAsDouble(errors) / largest.applyAsDouble(exact), 0.005 * most);
  }

  @Test
  void cubicsAreExactAndAStepDoesNotRing() {
    var random = new Random(1);
    double[] nodes = GridCases.axis(0, 12, 0.2, 1.2);
    DoubleUnaryOperator cubic = x -> 4 * x * x * x - 3 * x * x + 1;
    DoubleUnaryOperator primitive = x -> x * x * x * x - x * x * x + x;
    for (double x : random.doubles(50, nodes[0], nodes[12]).toArray()) {
      assertEquals(
          cubic.applyAsDouble(x), eno(nodes, x, false, n -> cubic.applyAsDouble(nodes[n])), 1e-12);
      assertEquals(
          cubic.applyAsDouble(x),
          eno(
              nodes,
              x,
              true,
              n ->
                  (primitive.applyAsDouble(nodes[n + 1]) - primitive.applyAsDouble(nodes[n]))
                      / (nodes[n + 1] - nodes[n])),
          1e-12);
      assertEquals(Math.signum(x), eno(nodes, x, true, n -> n < 6 ? -1 : 1), 1e-12);
    }
  }

  @Test
  void aWiresWeightsSumToItsEndToEndVectorInEveryOctant() {
    Grid grid = GridCases.ragged(new Random(2));
    var probe = new Probe(new Medium(GridCases.layers(1), grid, Progress.NONE), 1);
    for (int octant = 0; octant < 8; octant++) {
      var wire =
          new Source("T", new Vec3(13, -27, 41), 35 + 90 * octant, octant < 4 ? 30 : -30, 500);
      double[] moment = new double[3];
      probe.visit(
          Antenna.of(wire),
          Optional.empty(),
          (axis, i, j, k, weight) ->
              moment[axis] += weight * grid.width(axis, new int[] {i, j, k}[axis]));
      assertEquals(
          0, new Vec3(moment[0], moment[1], moment[2]).minus(wire.direction()).norm(), 1e-12);
    }
  }

  /**
   * Reciprocity and adjoint sources rely on this: a receiver must send with the same weights with
   * which it is read.
   */
  @ParameterizedTest
  @EnumSource(Component.class)
  void drivingIsTheTransposeOfReadingASmoothField(Component component) {
    Grid grid = GridCases.ragged(new Random(3));
    var probe = new Probe(new Medium(GridCases.layers(1), grid, Progress.NONE), 2);
    var field = new EdgeField(grid);
    GridCases.forEdges(
        grid,
        (axis, i, j, k) ->
            field.add(
                axis,
                i,
                j,
                k,
                Complex.polar(
                    grid.width(axis, new int[] {i, j, k}[axis]),
                    axis + (grid.node(0, i) + 2 * grid.node(1, j) - grid.node(2, k)) / 900)));
    Antenna sensor = Antenna.of(new Receiver("R", new Vec3(31, -17, 23), 25, 10, 5), component);
    var current = new EdgeField(grid);
    probe.drive(sensor, current);
    Complex expected = probe.read(sensor, field).times(new Complex(0, -4 * Math.PI * Physics.MU0));
    assertEquals(0, GridCases.error(expected, GridCases.product(grid, current, field)), 1e-12);
  }

  @Test
  void aThinResistorKeepsItsTransverseResistance() {
    Grid grid = GridCases.ragged(new Random(4));
    double[] ends = {-5000, 5000};
    var dipping =
        new Lens(
            new Surface(ends, ends, new double[] {-1000, 1000, -900, 1100}),
            new Surface(ends, ends, new double[] {-993, 1007, -893, 1107}));
    Resistivity rho = Resistivity.isotropic(100);
    for (Earth earth :
        List.of(
            GridCases.layers(1, 33, 100, 40, 1),
            GridCases.with(GridCases.layers(1), GridCases.box(5000, 33, 40), rho),
            GridCases.with(GridCases.layers(1), dipping, rho))) {
      var medium = new Medium(earth, grid, Progress.NONE);
      for (int i = 0; i < grid.cells(0); i++) {
        int column = i;
        double resistance =
            IntStream.range(0, grid.cells(2))
                .mapToDouble(k -> grid.width(2, k) / medium.cell(2, column, 5, k))
                .sum();
        assertEquals(7 * 99, resistance - grid.extent(2).length(), 1e-6);
      }
    }
  }
}
