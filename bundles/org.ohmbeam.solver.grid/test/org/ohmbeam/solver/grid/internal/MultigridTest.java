package org.ohmbeam.solver.grid.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.solver.grid.internal.design.Budget;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeSolver;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.grid.internal.multigrid.Multigrid;
import org.ohmbeam.solver.grid.internal.multigrid.Operator;
import org.ohmbeam.solver.grid.internal.multigrid.Slabs;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;
import org.ohmbeam.solver.grid.internal.sampling.Probe;

/** Tests the discrete operator, and the convergence of the iteration that solves it. */
class MultigridTest {
  private static final Earth MARINE =
      GridCases.with(
          GridCases.layers(1e8, -300, 0.3, 0, 2),
          GridCases.box(300, 150, 220),
          new Resistivity(30, 100));

  private static EdgeField negated(Operator operator, EdgeField u) {
    var out = new EdgeField(operator.grid);
    operator.subtract(u, out, Slabs.SERIAL);
    return out;
  }

  @Test
  void theOperatorIsSymmetric() {
    var random = new Random(1);
    Grid grid = GridCases.ragged(random);
    Operator operator = new Medium(MARINE, grid, Progress.NONE).operator(3);
    EdgeField u = GridCases.noise(grid, random);
    EdgeField v = GridCases.noise(grid, random);
    assertEquals(
        0,
        GridCases.error(
            GridCases.product(grid, u, negated(operator, v)),
            GridCases.product(grid, v, negated(operator, u))),
        1e-12);
  }

  @Test
  void aGradientHasNoCurl() {
    Grid grid = GridCases.ragged(new Random(2));
    var gradient = new EdgeField(grid);
    for (int axis = 0; axis < 3; axis++) {
      gradient.add(axis, 4, 5, 6, Complex.ONE.negate());
      gradient.add(axis, axis == 0 ? 3 : 4, axis == 1 ? 4 : 5, axis == 2 ? 5 : 6, Complex.ONE);
    }
    assertEquals(0, negated(new Operator(grid), gradient).norm(Slabs.SERIAL), 1e-16);
  }

  /** Wirianto 2012, tables 4.2 and 4.3, where the error over h² is 0.07 to 0.09. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void aManufacturedSolutionConvergesAtSecondOrder(double stretch) {
    double[] errors = IntStream.of(8, 16, 32).mapToDouble(n -> manufactured(n, stretch)).toArray();
    assertEquals(4, errors[0] / errors[1], 0.5);
    assertEquals(4, errors[1] / errors[2], 0.2);
  }

  /** E = (-2ψx, -2ψy, ψz) with ψ = sin x sin y sin z, so curl curl E = (1.5 Ex, 1.5 Ey, 6 Ez). */
  private static double manufactured(int n, double stretch) {
    double[] nodes =
        IntStream.rangeClosed(0, n)
            .mapToDouble(i -> 2.0 * i / n - 1)
            .map(s -> Math.PI * (1 + s * (1 + stretch * s * s) / (1 + stretch)))
            .toArray();
    var grid = new Grid(nodes, nodes, nodes);
    ToDoubleFunction<Vec3> sigma =
        p -> 10 + (p.x() + 1) * (p.y() + 2) * Math.pow(Math.min(0, p.z() - Math.PI), 2);
    Medium medium = sampled(sigma, grid, n);
    double omega = 1e6;
    EdgeSolver solver = GridCases.solver(medium, omega / (2 * Math.PI), Kernels.PLAIN);
    double[][] dual = new Operator(grid).dual;
    var negatedExact = new EdgeField(grid);
    GridCases.forEdges(
        grid,
        (axis, i, j, k) -> {
          int[] at = {i, j, k};
          double[] p = new double[3];
          double e = axis == 2 ? 1 : -2;
          double area = 1;
          for (int a = 0; a < 3; a++) {
            p[a] = a == axis ? grid.centre(a, at[a]) : nodes[at[a]];
            e *= a == axis ? Math.cos(p[a]) : Math.sin(p[a]);
            area *= a == axis ? 1 : dual[a][at[a]];
          }
          negatedExact.add(axis, i, j, k, new Complex(-e * grid.width(axis, at[axis]), 0));
          solver.source.add(
              axis,
              i,
              j,
              k,
              new Complex(
                      axis == 2 ? 6 : 1.5,
                      omega * Physics.MU0 * sigma.applyAsDouble(new Vec3(p[0], p[1], p[2])))
                  .times(e * area));
        });
    solver.solve(1e-9, Progress.NONE);
    solver.solution.add(negatedExact, Slabs.SERIAL);
    return solver.solution.norm(Slabs.SERIAL) / negatedExact.norm(Slabs.SERIAL);
  }

  /** The medium whose n³ cells have the conductivity of their centres. */
  private static Medium sampled(ToDoubleFunction<Vec3> sigma, Grid grid, int n) {
    double[] rho =
        IntStream.range(0, n * n * n)
            .mapToDouble(
                c ->
                    1
                        / sigma.applyAsDouble(
                            new Vec3(
                                grid.centre(0, c % n),
                                grid.centre(1, c / n % n),
                                grid.centre(2, c / n / n))))
            .toArray();
    return new Medium(
        GridCases.with(GridCases.layers(1), new Cube(grid, rho, rho), Resistivity.isotropic(1)),
        grid,
        Progress.NONE);
  }

  /**
   * Each grid is the one before with its cells halved; the last case has air and cells of 50 to 1.
   */
  @ParameterizedTest
  @CsvSource({"1, false", "1.3, false", "1.75, true"})
  void cyclesDoNotGrowWithTheGrid(double factor, boolean marine) {
    int[] cycles =
        IntStream.of(1, 2, 4)
            .map(
                parts -> {
                  double step = Math.pow(factor, 1.0 / parts);
                  Grid grid =
                      GridCases.cube(
                          16 * parts,
                          factor == 1 ? 100.0 / parts : 100 * (step - 1) / (factor - 1),
                          step);
                  var medium =
                      new Medium(
                          marine ? GridCases.layers(1e8, -275, 0.3, 0, 2) : GridCases.layers(1),
                          grid,
                          Progress.NONE);
                  EdgeSolver solver = GridCases.solver(medium, 1, Kernels.PLAIN);
                  new Probe(medium, 1)
                      .drive(
                          Antenna.of(new Source("T", new Vec3(10, 20, -30), 20, 10, 0)),
                          solver.source);
                  return solver.solve(1e-6, Progress.NONE);
                })
            .toArray();
    assertTrue(cycles[2] <= cycles[0] + 2 && cycles[2] <= 15, Arrays.toString(cycles));
  }

  /**
   * The widths along y give strips that are partly empty, that end on the boundary, and that have
   * three lines.
   */
  @ParameterizedTest
  @ValueSource(ints = {6, 16, 22})
  void vectorKernelsAndThreadsChangeNoBit(int cells) {
    var grid =
        new Grid(
            GridCases.axis(0, 26, 60, 1.1),
            GridCases.axis(0, cells, 100, 1.2),
            GridCases.axis(0, 10, 75, 1.3));
    var medium = new Medium(MARINE, grid, Progress.NONE);
    EdgeSolver fast = GridCases.solver(medium, 1, Kernels.fastest());
    var plain =
        new EdgeSolver(
            new Multigrid(medium.operator(1), medium.jumps()), Kernels.PLAIN, Slabs.SERIAL);
    for (EdgeSolver solver : List.of(fast, plain)) {
      new Probe(medium, 1)
          .drive(Antenna.of(new Source("T", new Vec3(-70, 20, -50), 40, 0, 50)), solver.source);
      solver.solve(1e-7, Progress.NONE);
    }
    GridCases.forEdges(
        grid,
        (axis, i, j, k) ->
            assertEquals(
                0,
                plain.solution.get(axis, i, j, k).minus(fast.solution.get(axis, i, j, k)).abs()));
  }

  /**
   * In the last cases the gradient part of the field is over 1e10 times what induction gives, and
   * single precision has seven digits.
   */
  @ParameterizedTest
  @CsvSource({"1, 1, 20", "100, 0.1, 20", "1e4, 0.001, 20", "100, 10, -30"})
  void singlePrecisionServesResistiveRockAndAir(double rho, double frequency, double depth) {
    var medium =
        new Medium(GridCases.layers(1e8, 0, rho), GridCases.cube(24, 10, 1.6), Progress.NONE);
    EdgeSolver solver = GridCases.solver(medium, frequency, Kernels.PLAIN);
    var left = new EdgeField(medium.grid);
    new Probe(medium, frequency)
        .drive(Antenna.of(new Source("T", new Vec3(3, 4, depth), 20, 0, 0)), left);
    solver.source.add(left, Slabs.SERIAL);
    int cycles = solver.solve(1e-4, Progress.NONE);
    assertTrue(cycles <= 12, cycles + " cycles");
    double size = left.norm(Slabs.SERIAL);
    medium.operator(frequency).subtract(solver.solution, left, Slabs.SERIAL);
    assertEquals(0, left.norm(Slabs.SERIAL) / size, 1e-4);
  }

  @Test
  void eachPlaneIsReadyBeforeItsNeighboursAndFinishedAfterThem() {
    for (int planes = 1; planes < 40; planes++) {
      for (boolean backwards : new boolean[] {false, true}) {
        var steps = new ArrayList<String>();
        Slabs.SERIAL.forEach(
            planes,
            backwards,
            i -> steps.add("before " + i),
            i -> steps.add("at " + i),
            i -> steps.add("after " + i));
        assertEquals(3 * planes, new HashSet<>(steps).size());
        assertEquals(3 * planes, steps.size());
        for (int i = 0; i < planes; i++) {
          for (int near = Math.max(0, i - 1); near < Math.min(planes, i + 2); near++) {
            int at = steps.indexOf("at " + near);
            assertTrue(
                steps.indexOf("before " + i) < at && at < steps.indexOf("after " + i),
                steps.toString());
          }
        }
      }
    }
  }

  @Test
  void aSolveThatDoesNotConvergeGivesItsResidual() {
    var random = new Random(4);
    Grid grid = GridCases.ragged(random);
    // No field drives a current with a divergence through a perfect insulator.
    var solver =
        new EdgeSolver(
            new Multigrid(new Operator(grid), depth -> false), Kernels.PLAIN, Slabs.SERIAL);
    EdgeField current = GridCases.noise(grid, random);
    solver.source.add(current, Slabs.SERIAL);
    String said =
        assertThrows(ArithmeticException.class, () -> solver.solve(1e-6, Progress.NONE))
            .getMessage();
    assertTrue(said.contains("did not converge") && said.contains("relative residual is"), said);
  }

  @Test
  void theBatchShrinksToTheHeapAndMemoryIsLinear() {
    var budget = new Budget(GridCases.cube(100, 10, 1));
    double one = budget.bytes(1);
    for (double heap = 1.01 * one; heap < 100 * one; heap *= 1.3) {
      assertTrue(budget.bytes(budget.atOnce(64, heap)) <= heap);
    }
    assertEquals(Parallel.threads(), budget.atOnce(1000, 1000 * one));
    assertEquals(
        8,
        new Budget(GridCases.cube(400, 10, 1)).bytes(1)
            / new Budget(GridCases.cube(200, 10, 1)).bytes(1),
        0.4);
    String said = assertThrows(InputException.class, () -> budget.atOnce(1, 2e8)).getMessage();
    assertTrue(said.contains("100 × 100 × 100") && said.contains("room for 0.2 GB"), said);
  }
}
