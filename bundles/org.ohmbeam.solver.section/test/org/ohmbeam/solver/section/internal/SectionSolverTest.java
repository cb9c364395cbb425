package org.ohmbeam.solver.section.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ohmbeam.solver.section.internal.SectionCases.AIR;
import static org.ohmbeam.solver.section.internal.SectionCases.FAR;
import static org.ohmbeam.solver.section.internal.SectionCases.SEA;
import static org.ohmbeam.solver.section.internal.SectionCases.body;
import static org.ohmbeam.solver.section.internal.SectionCases.layer;
import static org.ohmbeam.solver.section.internal.SectionCases.layers;
import static org.ohmbeam.solver.section.internal.SectionCases.rectangle;
import static org.ohmbeam.solver.section.internal.SectionCases.slope;
import static org.ohmbeam.solver.section.internal.SectionCases.solve;
import static org.ohmbeam.solver.section.internal.SectionCases.survey;
import static org.ohmbeam.solver.section.internal.SectionCases.worst;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.layered.internal.LayeredSolver;
import org.ohmbeam.solver.section.internal.algebra.Panels;
import org.ohmbeam.solver.section.internal.algebra.RowUpdate;

/** The 2.5D solver against the layered one, against itself in other frames, and by reciprocity. */
class SectionSolverTest {
  private static final Solver SECTION = new SectionSolver();
  private static final Solver LAYERED = new LayeredSolver();
  private static final Earth MARINE =
      layers(AIR, SEA, layer(1000, 1, 2), layer(2000, 100, 100), layer(2100, 1, 1));

  private static Survey line(double depth, double seabed) {
    return survey(
        0.5,
        List.of(new Source("s", new Vec3(0, -1500, depth), 70, 5, 0)),
        List.of(
            new Receiver("a", new Vec3(0, 500, seabed)),
            new Receiver("b", new Vec3(300, 2500, seabed), 20, 3, -2)));
  }

  @Test
  void overRandomLayersItAgreesWithTheLayeredSolver() {
    var random = new Random(15);
    for (int n = 0; n < 4; n++) {
      boolean land = n % 2 == 1;
      double ground = land ? 0 : 100 + 1000 * random.nextDouble();
      double rho = (land ? 20 : 1) * (1 + 2 * random.nextDouble());
      var layers = new ArrayList<>(land ? List.of(AIR) : List.of(AIR, SEA));
      layers.addAll(
          List.of(
              layer(ground, rho, 2 * rho),
              layer(ground + 700, 30 * rho, 30 * rho),
              layer(ground + 760, rho, rho)));
      var earth = new Earth(layers, List.of());
      var source =
          new Source(
              "s",
              new Vec3(0, 0, land ? 0 : ground - 40),
              360 * random.nextDouble(),
              land ? 0 : 10,
              n < 2 ? 0 : 250);
      var receivers =
          Stream.of(
                  new Vec3(1200, 0, ground),
                  new Vec3(4000, 300, ground),
                  new Vec3(2500, -200, ground + 300))
              .map(at -> new Receiver("r", at, 360 * random.nextDouble(), 0, 0))
              .toList();
      Survey survey = survey(0.1 + random.nextDouble(), List.of(source), receivers);
      assertEquals(
          0,
          worst(solve(LAYERED, earth, survey), solve(SECTION, earth, survey)),
          0.003,
          "case " + n);
    }
  }

  @Test
  void aReceiverStraightAlongTheStrikeIsModelled() {
    // A body of the host's own resistivity fixes the strike along x.
    var box =
        new Box(new Interval(-FAR, FAR), new Interval(-900, 900), new Interval(1400, 1600), 0);
    var earth = new Earth(MARINE.layers(), List.of(new Body("same", box, new Resistivity(1, 2))));
    Survey survey =
        survey(
            0.25,
            List.of(new Source("s", new Vec3(0, 0, 950), 20, 0, 0)),
            List.of(new Receiver("r", new Vec3(2000, 0, 1000))));
    assertEquals(0, worst(solve(LAYERED, MARINE, survey), solve(SECTION, earth, survey)), 0.003);
  }

  @Test
  void polygonsThatFillALayerAreThatLayer() {
    // Two polygons meet along a slanting line that crosses the layer.
    var left =
        new CrossSection.Outline(
            new double[] {-1e5, 300, 900, -1e5}, new double[] {2000, 2000, 2100, 2100});
    var right =
        new CrossSection.Outline(
            new double[] {300, 1e5, 1e5, 900}, new double[] {2000, 2000, 2100, 2100});
    var earth =
        new Earth(
            List.of(AIR, SEA, layer(1000, 1, 2), layer(2100, 1, 1)),
            List.of(body(Transect.ALONG_Y, List.of(left, right), n -> 100)));
    assertEquals(
        0,
        worst(solve(LAYERED, MARINE, line(950, 1000)), solve(SECTION, earth, line(950, 1000))),
        0.003);
  }

  @Test
  void aCubeOfTooManyCellsIsAveraged() {
    int side = 300;
    double[] y = IntStream.rangeClosed(0, side).mapToDouble(n -> 30.0 * n - 4500).toArray();
    double[] z = IntStream.rangeClosed(0, side).mapToDouble(n -> 1000 + 5.0 * n).toArray();
    double[] rho =
        IntStream.range(0, side * side)
            .mapToDouble(n -> (n / side / 20 == 10 ? 20 : 1) * (1 + 1e-6 * (n % 7)))
            .toArray();
    var cube = new Cube(new Grid(new double[] {-1, 1}, y, z), rho, rho).endless();
    var earth =
        new Earth(
            List.of(AIR, SEA, layer(1000, 1, 1)),
            List.of(new Body("cube", cube, Resistivity.isotropic(1))));
    Earth same = layers(AIR, SEA, layer(1000, 1, 1), layer(2000, 20, 20), layer(2100, 1, 1));
    Solver.Solution solution =
        SECTION.solve(earth, line(950, 1000), new Settings(SECTION, Map.of()), Progress.NONE);
    assertEquals(0, worst(solve(LAYERED, same, line(950, 1000)), solution.data()), 0.02);
  }

  private static Earth sloping(Transect plane) {
    return new Earth(
        List.of(AIR, SEA, slope(plane)),
        List.of(body(plane, List.of(rectangle(-1000, 2000, 1700, 1800)), n -> 50)));
  }

  @Test
  void turningEarthAndSurveyTogetherChangesNothing() {
    Survey survey = line(780, 900);
    Survey turned =
        survey.withStations(
            s ->
                new Source(s.name(), s.centre().turned(-53), s.azimuth() - 53, s.dip(), s.length()),
            r ->
                new Receiver(
                    r.name(), r.position().turned(-53), r.azimuth() - 53, r.dip(), r.roll()));
    assertEquals(
        0,
        worst(
            solve(SECTION, sloping(Transect.ALONG_Y), survey),
            solve(SECTION, sloping(new Transect(37, 0)), turned)),
        1e-3);
  }

  @Test
  void sourceAndReceiverCanBeExchanged() {
    Earth earth = sloping(Transect.ALONG_Y);
    var one = new Vec3(0, -2000, 790);
    var other = new Vec3(400, 1500, earth.groundAt(0, 1500));
    var survey =
        new Survey.Builder()
            .add(
                0.5,
                new Source("s", one, 60, 10, 0),
                new Receiver("r", other, 110, -4, 0),
                Component.Ex)
            .add(
                0.5,
                new Source("s", other, 110, -4, 0),
                new Receiver("r", one, 60, 10, 0),
                Component.Ex)
            .build();
    DataSet data = solve(SECTION, earth, survey);
    assertEquals(0, data.value(0).minus(data.value(1)).abs() / data.value(0).abs(), 1e-8);
  }

  @Test
  void tasksGiveTheSameBitsAsOneSolve() {
    var solver = new SectionSolver();
    var settings = new Settings(solver, Map.of("resolution", "coarse"));
    Survey survey = line(950, 1000);
    List<double[]> results =
        IntStream.range(0, solver.tasks(MARINE, survey, settings))
            .mapToObj(n -> solver.task(MARINE, survey, settings, n, Progress.NONE))
            .toList();
    assertEquals(
        0,
        worst(
            solver.solve(MARINE, survey, settings, Progress.NONE).data(),
            solver.assemble(MARINE, survey, settings, results, Progress.NONE).data()));
  }

  @Test
  void anEarthThatVariesAlongTheStrikeIsRefusedByName() {
    var box =
        new Box(new Interval(-5000, 5000), new Interval(-900, 900), new Interval(1400, 1600), 0);
    var finite =
        new Earth(MARINE.layers(), List.of(new Body("prospect", box, Resistivity.isotropic(50))));
    assertTrue(
        SECTION.objection(finite, line(950, 1000)).orElseThrow().contains("'prospect' ends"));
    var dome =
        new Surface(
            new double[] {-3000, 0, 3000},
            new double[] {-3000, 0, 3000},
            new double[] {990, 990, 990, 990, 970, 990, 990, 990, 990});
    Earth bumpy = layers(AIR, SEA, new Layer("mud", dome, Resistivity.isotropic(1)));
    assertTrue(
        SECTION.objection(bumpy, line(950, 960)).orElseThrow().contains("layer 'mud' changes"));
    assertTrue(
        SECTION
            .objection(MARINE, line(-50, 1000))
            .orElseThrow()
            .contains("source 's' at (0, -1500, -50) is 50 m up in the air"));
  }

  @Test
  void vectorLanesGiveTheSameBitsAsPlainLoops() {
    double[] plain = new Random(1).doubles(Panels.ROW * 13).toArray();
    double[] lanes = plain.clone();
    double[] factors = new Random(2).doubles(RowUpdate.FACTORS * 9).toArray();
    RowUpdate.PLAIN.add(plain, Panels.ROW * 9, 0, 9, factors);
    RowUpdate.fastest().add(lanes, Panels.ROW * 9, 0, 9, factors);
    assertArrayEquals(plain, lanes);
  }
}
