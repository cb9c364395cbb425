package org.ohmbeam.solver.integral.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ohmbeam.solver.integral.internal.IntegralCases.box;
import static org.ohmbeam.solver.integral.internal.IntegralCases.error;
import static org.ohmbeam.solver.integral.internal.IntegralCases.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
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
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** Tests the integral solver on bounded bodies, against closed forms and equivalent models. */
class BodiesTest {
  private static final Source SHOT = new Source("T", new Vec3(-2500, 200, 950), 10, 0, 100);
  private static final Survey SURVEY =
      IntegralCases.survey(
          0.25, List.of(SHOT), List.of(new Vec3(0, 500, 1000), new Vec3(2000, -300, 1000)));

  private static Earth sea(Body... bodies) {
    return new Earth(IntegralCases.SEA, List.of(bodies));
  }

  /**
   * In a uniform static field an ellipsoid is a dipole of V (σ - σb)/(1 + N (σ/σb - 1)) E, where N
   * is its depolarising factor along the field (Stratton 1941).
   */
  @ParameterizedTest
  @CsvSource({"0.2, 100", "5, 100", "100, 10", "0.1, 25"})
  void aSpheroidInAStaticField(double rho, double halfThickness) {
    var side = new Interval(-100, 100);
    var shape = new Ellipsoid(new Box(side, side, new Interval(-halfThickness, halfThickness), 0));
    var earth =
        new Earth(
            List.of(IntegralCases.layer(Double.NEGATIVE_INFINITY, 1, 1)),
            List.of(new Body("spheroid", shape, Resistivity.isotropic(rho))));
    // A resistor is lit across its thickness, and a conductor along its width.
    Component component = rho > 1 ? Component.Ez : Component.Ex;
    var far = new Source("T", new Vec3(0, -1e5, 0), 0, rho > 1 ? 90 : 0, 0);
    Survey survey =
        new Survey.Builder()
            .add(1e-9, far, new Receiver("R", new Vec3(0, 2000, 0)), component)
            .build();
    var centre =
        new Survey.Builder()
            .add(1e-9, far, new Receiver("O", new Vec3(0, 0, 0)), component)
            .build();
    double anomaly =
        solve(earth, survey, 0)
            .value(0)
            .minus(solve(earth.withoutBodies(), survey, 0).value(0))
            .over(solve(earth.withoutBodies(), centre, 0).value(0))
            .re();
    double e = Math.sqrt(Math.max(1e-6, Math.pow(100 / halfThickness, 2) - 1));
    double vertical = (1 + e * e) / (e * e * e) * (e - Math.atan(e));
    double factor = rho > 1 ? vertical : (1 - vertical) / 2;
    double expected = -1e4 * halfThickness / 3 * (1 / rho - 1) / (1 + factor * (1 / rho - 1)) / 8e9;
    assertEquals(1, anomaly / expected, 0.03);
  }

  @Test
  void twoBoxesAreThePolygonThatTheyMake() {
    Earth boxes =
        sea(box(-1500, 1500, -1000, 0, 1600, 1700, 50), box(0, 1500, 0, 1500, 1600, 1700, 50));
    double[][] corners = {
      {-1500, -1000}, {1500, -1000}, {1500, 1500}, {0, 1500}, {0, 0}, {-1500, 0}
    };
    var outline =
        new Prism(
            Stream.of(corners).map(c -> new Vec3(c[0], c[1], 0)).toList(),
            new Interval(1600, 1700),
            0);
    DataSet whole = solve(sea(new Body("L", outline, Resistivity.isotropic(50))), SURVEY, 250);
    assertEquals(0, error(whole, solve(boxes, SURVEY, 250)), 1e-4);
    assertTrue(error(whole, solve(sea(), SURVEY, 0)) > 0.1);
  }

  @Test
  void aLaterBodyCoversAnEarlierOne() {
    Body reservoir = box(-1500, 1500, -1000, 1000, 1600, 1700, 50);
    assertEquals(
        0,
        error(
            solve(sea(box(-1500, 500, -1000, 1000, 1600, 1700, 50)), SURVEY, 250),
            solve(sea(reservoir, box(500, 1500, -1000, 1000, 1600, 1700, 1)), SURVEY, 250)),
        1e-4);
    assertEquals(
        0,
        error(solve(sea(), SURVEY, 0), solve(sea(box(0, 900, 0, 900, 1600, 1700, 1)), SURVEY, 0)));
  }

  /** The polygon's lattice is not turned with it, so its outline cuts the cells. */
  @Test
  void aTurnedBoxIsTheSameAsItsOutline() {
    var turned =
        new Box(new Interval(-1500, 1900), new Interval(-1000, 1200), new Interval(1700, 1800), 35);
    var rho = Resistivity.isotropic(100);
    DataSet fine = solve(sea(new Body("box", turned, rho)), SURVEY, 60);
    var outline = new Prism(turned.outline(), turned.depths(), 0);
    assertEquals(0, error(fine, solve(sea(new Body("box", turned, rho)), SURVEY, 0)), 0.01);
    assertEquals(0, error(fine, solve(sea(new Body("cut", outline, rho)), SURVEY, 0)), 0.01);
  }

  @Test
  void solvingForReceiversOrForManySourcesGivesTheSameData() {
    Earth earth = sea(box(-1000, 1000, -1000, 1000, 1600, 1700, 100));
    List<Source> shots =
        IntStream.range(0, 150)
            .mapToObj(i -> new Source("T" + i, new Vec3(-4000 + 20 * i, 100, 950), 0, 0, 0))
            .toList();
    List<Vec3> one = List.of(new Vec3(1200, 400, 1000));
    List<Vec3> many =
        IntStream.range(0, 26).mapToObj(i -> new Vec3(1200 + 100 * i, 400, 1000)).toList();
    DataSet byReceiver = solve(earth, IntegralCases.survey(0.25, shots, one), 250);
    DataSet bySource = solve(earth, IntegralCases.survey(0.25, shots, many), 250);
    assertEquals(
        0,
        error(
            byReceiver,
            DataSet.of(byReceiver.survey(), row -> bySource.value(row / 6 * 6 * 26 + row % 6))),
        1e-5);
  }

  @Test
  void theErrorEstimateCoversTheError() {
    Earth earth = sea(box(-1500, 1500, -1000, 1000, 1400, 1450, 200));
    Solver.Solution rough = IntegralCases.solution(earth, SURVEY, 333);
    double estimate =
        rough.merits().stream()
                .filter(m -> m.id().equals("largest_error_estimate"))
                .findFirst()
                .orElseThrow()
                .value()
            / 100;
    double actual = error(solve(earth, SURVEY, 62.5), rough.data());
    assertTrue(actual < estimate && estimate < 10 * actual, estimate + " for " + actual);
  }

  @Test
  void whatCannotBeSolvedWellIsRefusedWithTheReason() {
    double far = Double.POSITIVE_INFINITY;
    Map<Body, String> reasons =
        Map.of(
            box(0, far, -100, 100, 1500, 1600, 10), "unbounded",
            box(0, 100, -100, 100, -50, 200, 10), "reaches into the air",
            box(-2470, 0, -500, 500, 900, 1200, 10), "source 'T' lies in or on body",
            box(-1e6, 1e6, -1e6, 1e6, 1500, 1600, 10), "too large");
    reasons.forEach(
        (body, reason) -> {
          String message =
              assertThrows(InputException.class, () -> solve(sea(body), SURVEY, 0)).getMessage();
          assertTrue(message.contains(reason), message);
        });
  }

  @Test
  void aBuriedInsulatorIsNotCalledAir() {
    Layer salt = new Layer("salt", 1400, Resistivity.isotropic(1e6));
    for (Layer host : List.of(salt, salt.as(Layer.Role.ROCK))) {
      var layers = new ArrayList<>(IntegralCases.SEA);
      layers.add(host);
      var earth = new Earth(layers, List.of(box(0, 100, -100, 100, 1500, 1600, 10)));
      String reason = new IntegralSolver().objection(earth, SURVEY).orElseThrow();
      assertTrue(reason.contains("layer 'salt', of 1e6 ohm-m or more"), reason);
    }
  }

  @Test
  void aCarpetOfReceiversAgreesWithItsOwnStations() {
    var earth =
        new Earth(
            List.of(
                new Layer("sea", Double.NEGATIVE_INFINITY, Resistivity.isotropic(0.3)),
                new Layer("rock", 0, Resistivity.isotropic(1))),
            List.of(
                new Body(
                    "box",
                    new Box(
                        new Interval(0, 900), new Interval(-300, 600), new Interval(600, 700), 0),
                    Resistivity.isotropic(50))));
    var rows = new Survey.Builder();
    var source = new Source("T", new Vec3(-900, 0, -50), 0, 0, 0);
    IntStream.range(0, 3600)
        .forEach(
            n ->
                rows.add(
                    0.25,
                    source,
                    new Receiver("", new Vec3(20 * (n / 2 % 45), 20 * (n / 90), 0), 25, 10, 0),
                    n % 2 == 0 ? Component.Ex : Component.Hy));
    Survey many = rows.build();
    int[] few = {0, 1, 1234, 2345, 3598, 3599};
    var solver = new IntegralSolver();
    var settings = new Settings(solver, Map.of("cell-size", "300"));
    DataSet all = solver.solve(earth, many, settings, Progress.NONE).data();
    DataSet direct = solver.solve(earth, many.part(few), settings, Progress.NONE).data();
    IntStream.range(0, few.length)
        .forEach(
            n ->
                assertEquals(
                    0, all.value(few[n]).over(direct.value(n)).minus(Complex.ONE).abs(), 1e-4));
  }
}
