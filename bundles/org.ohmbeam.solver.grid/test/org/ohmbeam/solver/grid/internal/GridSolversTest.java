package org.ohmbeam.solver.grid.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.layered.internal.LayeredSolver;

/** Tests the grid and hybrid solvers beyond the contract that all solvers share. */
class GridSolversTest {
  private static final Solver GRID = new GridSolver();
  private static final Solver LAYERED = new LayeredSolver();
  private static final Earth SEA = GridCases.layers(1e6, 0, 0.3, 1000, 1);
  private static final Source SHOT = new Source("T", new Vec3(0, 0, 950), 0, 0, 0);

  /**
   * Yoon 2016, model M1 on its coarse grid of 200 m cells, and M2. The reservoir spans the grid.
   */
  @ParameterizedTest
  @ValueSource(doubles = {100, 10})
  void theHybridBeatsPlainDifferencesInAllSixComponents(double horizontal) {
    double[] z = {
      -500, -200, 0, 300, 600, 830, 1000, 1130, 1230, 1310, 1360, 1385, 1400, 1410, 1420, 1430,
      1440, 1450, 1460, 1470, 1480, 1490, 1500, 1515, 1540, 1590, 1670, 1790, 1970, 2240, 2600, 3000
    };
    var grid = new Grid(GridCases.axis(0, 40, 200, 1), GridCases.axis(0, 30, 200, 1), z);
    var rho = new Resistivity(horizontal, 100);
    var layers = new ArrayList<>(SEA.layers());
    layers.addAll(
        List.of(
            new Layer("reservoir", 1400, rho), new Layer("below", 1500, Resistivity.isotropic(1))));
    Survey survey =
        GridCases.survey(
            1,
            SHOT,
            IntStream.rangeClosed(-15, 15).mapToObj(n -> new Vec3(200 * n, -50, 995)),
            Component.values());
    DataSet background = GridCases.solve(LAYERED, SEA, survey, Map.of());
    DataSet exact = GridCases.solve(LAYERED, new Earth(layers, List.of()), survey, Map.of());
    Earth earth = GridCases.with(SEA, GridCases.box(4000, 1400, 1500), rho);
    DataSet plain =
        GridCases.solve(GRID, earth, survey, Map.of("grid", grid.toString(), "form", "secondary"));
    DataSet hybrid =
        GridCases.solve(new HybridSolver(), earth, survey, Map.of("grid", grid.toString()));
    for (Component component : Component.values()) {
      ToDoubleFunction<DataSet> miss =
          data ->
              Math.sqrt(
                  IntStream.range(0, survey.size())
                      .filter(row -> survey.component(row) == component)
                      .mapToDouble(row -> data.value(row).minus(exact.value(row)).abs2())
                      .sum());
      assertTrue(miss.applyAsDouble(hybrid) < miss.applyAsDouble(plain), component.name());
      assertEquals(
          0, miss.applyAsDouble(hybrid) / miss.applyAsDouble(background), 0.04, component.name());
    }
  }

  @ParameterizedTest
  @CsvSource({"5000, 0, 990", "0, -1950, 990", "500, 0, -1000"})
  void aStationOutsideAFixedGridIsNamed(double x, double y, double z) {
    var grid =
        new Grid(
            GridCases.axis(0, 8, 500, 1),
            GridCases.axis(0, 8, 500, 1),
            GridCases.axis(1000, 8, 500, 1));
    Survey survey = GridCases.survey(1, SHOT, Stream.of(new Vec3(x, y, z)), Component.Ex);
    String said =
        assertThrows(
                InputException.class,
                () -> GridCases.solve(GRID, SEA, survey, Map.of("grid", grid.toString())))
            .getMessage();
    assertTrue(
        said.contains("receiver 'R'") && said.contains("outside the grid, or in its outer cells"),
        said);
  }

  @Test
  void fewReceiversSendByReciprocityAndCappedAirIsReported() {
    Earth earth =
        GridCases.with(
            GridCases.layers(2e14, 0, 0.3, 1000, 1),
            GridCases.box(500, 1400, 1500),
            Resistivity.isotropic(50));
    var node = new Receiver("R", new Vec3(900, 130, 1000), 20, 0, 0);
    IntFunction<Source> shot =
        n -> new Source("T" + n, new Vec3(-900 + 100 * n, 0, 950), 10, 5, 100);
    var rows = new Survey.Builder();
    IntStream.range(0, 4)
        .forEach(
            n ->
                Stream.of(Component.Ex, Component.Ez, Component.Hy)
                    .forEach(c -> rows.add(0.5, shot.apply(n), node, c)));
    var settings = new Settings(GRID, Map.of("resolution", "coarse"));
    Solver.Solution all = GRID.solve(earth, rows.build(), settings, Progress.NONE);
    List<String> merits = all.merits().stream().map(m -> m.label() + " " + m.value()).toList();
    assertTrue(
        merits.containsAll(
            List.of("Solves, by reciprocity 3.0", "On the grid, air is capped at 1.0E8")),
        merits.toString());
    var first = new Survey.Builder();
    Stream.of(Component.Ex, Component.Ez, Component.Hy)
        .forEach(c -> first.add(0.5, shot.apply(0), node, c));
    DataSet direct = GRID.solve(earth, first.build(), settings, Progress.NONE).data();
    for (int row = 0; row < 3; row++) {
      assertEquals(0, GridCases.error(direct.value(row), all.data().value(row)), 0.01);
    }
  }

  /** A half-space under a tilted sea, or tilted air, is a level one seen from a tilted frame. */
  @ParameterizedTest
  @CsvSource({"0.3, 1.5, 50, 3", "0.3, 1.5, 50, -6", "1e8, 10, 0, 1", "1e8, 10, 0, 6"})
  void aSlopeIsALevelSurfaceTurned(double above, double rock, double height, double dip) {
    double drop = 1e6 * Math.tan(Math.toRadians(dip));
    double[] ends = {-1e6, 1e6};
    var ground = new Surface(ends, ends, new double[] {-drop, drop, -drop, drop});
    var earth =
        new Earth(
            List.of(
                GridCases.layers(above).layers().get(0),
                new Layer("rock", ground, Resistivity.isotropic(rock))),
            List.of());
    var tilted = new Survey.Builder();
    var level = new Survey.Builder();
    for (double offset : new double[] {-2500, -1500, 1000, 2000, 3000}) {
      double x = Vec3.direction(0, dip).x() * offset;
      for (Component component : List.of(Component.Ex, Component.Ey, Component.Hy, Component.Hz)) {
        tilted.add(
            0.25,
            new Source("T", Vec3.direction(0, dip + 90).times(-height), 0, dip, 200),
            new Receiver("R", new Vec3(x, 500, ground.depthAt(x, 500)), 0, dip, 0),
            component);
        level.add(
            0.25,
            new Source("T", new Vec3(0, 0, -height), 0, 0, 200),
            new Receiver("R", new Vec3(offset, 500, 0)),
            component);
      }
    }
    DataSet exact =
        GridCases.solve(LAYERED, GridCases.layers(above, 0, rock), level.build(), Map.of());
    DataSet data = GridCases.solve(GRID, earth, tilted.build(), Map.of());
    for (int row = 0; row < data.size(); row++) {
      assertEquals(0, GridCases.error(exact.value(row), data.value(row)), 0.02, "row " + row);
    }
  }

  @Test
  void theLayeredFieldIsNotSplitOffAtASourceInABody() {
    Earth earth = GridCases.with(SEA, GridCases.box(500, 900, 1100), Resistivity.isotropic(5));
    Survey survey = GridCases.survey(1, SHOT, Stream.of(new Vec3(1500, 0, 1000)), Component.Ex);
    assertEquals(
        Optional.of("source 'T' lies in or on a body"),
        new HybridSolver().objection(earth, survey));
    assertThrows(
        InputException.class,
        () -> GridCases.solve(GRID, earth, survey, Map.of("form", "secondary")));
  }

  @Test
  void aCubeIsTheBodyThatItsCellsDraw() {
    var cells =
        new Grid(
            new double[] {-600, 0, 700},
            new double[] {-500, 200, 900},
            new double[] {1300, 1400, 1550});
    double[] rho = {1, 1, 1, 1, 1, 40, 1, 1};
    var box = new Box(new Interval(0, 700), new Interval(-500, 200), new Interval(1400, 1550), 0);
    var grid =
        new Grid(
            GridCases.axis(0, 16, 200, 1.2),
            GridCases.axis(0, 12, 250, 1.3),
            GridCases.axis(1300, 16, 100, 1.3));
    Survey survey =
        GridCases.survey(1, SHOT, Stream.of(new Vec3(1200, -300, 1000)), Component.values());
    Map<String, String> settings =
        Map.of("grid", grid.toString(), "form", "total", "tolerance", "1e-11");
    DataSet drawn =
        GridCases.solve(
            GRID,
            GridCases.with(SEA, new Cube(cells, rho, rho), Resistivity.isotropic(1)),
            survey,
            settings);
    DataSet expected =
        GridCases.solve(
            GRID, GridCases.with(SEA, box, Resistivity.isotropic(40)), survey, settings);
    for (int row = 0; row < 6; row++) {
      assertEquals(0, GridCases.error(expected.value(row), drawn.value(row)), 1e-6);
    }
  }
}
