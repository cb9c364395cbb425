package org.ohmbeam.solver.section.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.ohmbeam.solver.section.internal.SectionCases.AIR;
import static org.ohmbeam.solver.section.internal.SectionCases.SEA;
import static org.ohmbeam.solver.section.internal.SectionCases.body;
import static org.ohmbeam.solver.section.internal.SectionCases.layer;
import static org.ohmbeam.solver.section.internal.SectionCases.rectangle;
import static org.ohmbeam.solver.section.internal.SectionCases.slope;
import static org.ohmbeam.solver.section.internal.SectionCases.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.spi.Settings;

/** The derivatives by polygons against central differences, and against their own transpose. */
class SectionDerivativesTest {
  private static void check(Earth earth, Survey survey) {
    var solver = new SectionSolver();
    var space = new ModelSpace.Polygons(earth, 0);
    Sensitivities data =
        solver
            .sensitivities(
                new SensitivityProblem("section", Map.of(), space, survey),
                new Settings(solver, Map.of("resolution", "coarse")))
            .orElseThrow();
    var random = new Random(3);
    double[] model = random.doubles(space.size(), -0.5, 0.5).toArray();
    double[] v = random.doubles(space.size(), -1, 1).toArray();
    DoubleFunction<double[]> values =
        step ->
            data.at(IntStream.range(0, v.length).mapToDouble(n -> model[n] + step * v[n]).toArray())
                .values();
    double[] ahead = values.apply(1e-3);
    double[] back = values.apply(-1e-3);
    Linearisation linear = data.at(model);
    double[] slope = linear.times(v);
    for (int n = 0; n < slope.length; n++) {
      double largest =
          Arrays.stream(slope, n / 6 * 6, n / 6 * 6 + 6).map(Math::abs).max().orElseThrow();
      assertEquals((ahead[n] - back[n]) / 2e-3, slope[n], 1e-4 * largest, "value " + n);
    }
    double[] w = Arrays.stream(slope).map(own -> random.nextDouble() / own).toArray();
    assertEquals(dot(w, slope), dot(linear.transposedTimes(w), v), 1e-9 * slope.length);
    assertEquals(slope[7], dot(linear.rows(7, 8)[0], v), 1e-9 * Math.abs(slope[7]));

    // Tying ρh and ρv together adds their columns.
    var ties = new Ties(IntStream.range(0, v.length).map(n -> n % (v.length / 2)).toArray());
    double[] tied = Arrays.copyOf(v, v.length / 2);
    double expected = linear.times(ties.spread(tied))[7];
    assertEquals(expected, linear.tied(ties).times(tied)[7], 1e-5 * Math.abs(expected));
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(n -> x[n] * y[n]).sum();
  }

  @Test
  void belowASlopingSeabed() {
    List<CrossSection.Outline> cells =
        List.of(
            rectangle(-2000, 0, 1200, 1500),
            rectangle(0, 2000, 1200, 1500),
            rectangle(-1000, 1500, 1500, 1600));
    var earth =
        new Earth(
            List.of(AIR, SEA, slope(Transect.ALONG_Y)),
            List.of(body(Transect.ALONG_Y, cells, n -> 2 + 10 * n)));
    check(
        earth,
        survey(
            0.5,
            List.of(
                new Source("s", new Vec3(0, -2000, 780), 70, 5, 0),
                new Source("t", new Vec3(0, -1000, 800), 80, 0, 0)),
            List.of(new Receiver("r", new Vec3(200, 1500, earth.groundAt(0, 1500))))));
  }

  @Test
  void onLandWhereTheStationsStandInFreeCells() {
    List<CrossSection.Outline> cells =
        List.of(
            rectangle(-2000, 0, 0, 200),
            rectangle(0, 2000, 0, 200),
            rectangle(-1000, 1500, 200, 400));
    var earth =
        new Earth(
            List.of(AIR, layer(0, 50, 50)),
            List.of(body(Transect.ALONG_Y, cells, n -> 20 + 30 * n)));
    check(
        earth,
        survey(
            10,
            List.of(new Source("s", new Vec3(0, -800, 0), 60, 0, 200)),
            List.of(
                new Receiver("ground", new Vec3(200, 900, 0)),
                new Receiver("hole", new Vec3(-100, 700, 300)))));
  }
}
