package org.ohmbeam.solver.layered.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ohmbeam.solver.layered.internal.ModelledFields.assertClose;
import static org.ohmbeam.solver.layered.internal.ModelledFields.dipole;
import static org.ohmbeam.solver.layered.internal.ModelledFields.earth;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;

/** Tests the laws that fields obey in any layered earth, such as Maxwell's equations. */
class LayeredPropertiesTest {
  private static final Earth SEA = sea(1e8);

  private static Earth sea(double air) {
    return earth(air, 0, 0.3, 0.3, 300, 1, 2.5, 900, 50, 80, 1000, 2, 3);
  }

  @Test
  void reciprocityBetweenAnyTwoDepths() {
    var random = new Random(3);
    double[] depths = {0, 120, 300, 301, 900, 950, 1000, 1700};
    for (int i = 0; i < 40; i++) {
      Source a =
          dipole(
              new Vec3(0, 0, depths[random.nextInt(8)]),
              360 * random.nextDouble(),
              180 * random.nextDouble() - 90);
      Source b =
          dipole(
              new Vec3(900, -400, depths[random.nextInt(8)]),
              360 * random.nextDouble(),
              180 * random.nextDouble() - 90);
      Complex there = along(ModelledFields.of(SEA, 0.5, a, b.centre()), b.direction());
      Complex back = along(ModelledFields.of(SEA, 0.5, b, a.centre()), a.direction());
      assertEquals(0, there.minus(back).abs(), 1e-8 * there.abs());
    }
  }

  /** curl E = -iωμ H and curl H = σ E, by central differences. */
  @ParameterizedTest
  @ValueSource(doubles = {-40, 100, 500, 950, 1400})
  void maxwellsEquationsHoldInEveryLayer(double z) {
    var source = new Source("T", new Vec3(0, 0, 250), 20, 35, 400);
    var at = new Vec3(700, 450, z);
    Complex[] field = ModelledFields.of(SEA, 1, source, at);
    Complex[][] slope = new Complex[3][6];
    for (int axis = 0; axis < 3; axis++) {
      var step = new Vec3(axis == 0 ? 0.25 : 0, axis == 1 ? 0.25 : 0, axis == 2 ? 0.25 : 0);
      Complex[] ahead = ModelledFields.of(SEA, 1, source, at.plus(step));
      Complex[] behind = ModelledFields.of(SEA, 1, source, at.minus(step));
      Arrays.setAll(slope[axis], c -> ahead[c].minus(behind[c]).times(2));
    }
    Resistivity rho = SEA.layerAt(z).resistivity();
    Complex[] implied = field.clone();
    for (int c = 0; c < 3; c++) {
      int i = (c + 1) % 3;
      int j = (c + 2) % 3;
      implied[3 + c] =
          slope[i][j].minus(slope[j][i]).over(new Complex(0, -2 * Math.PI * Physics.MU0));
      if (z > 0) {
        implied[c] =
            slope[i][3 + j]
                .minus(slope[j][3 + i])
                .times(c == 2 ? rho.vertical() : rho.horizontal());
      }
    }
    assertClose(field, implied, 1e-4);
  }

  @Test
  void aStationOnTheSeabedIsInTheWater() {
    Source source = dipole(new Vec3(0, 0, 270), 0, 0);
    Complex[] on = ModelledFields.of(SEA, 1, source, new Vec3(800, 200, 300));
    assertClose(ModelledFields.of(SEA, 1, source, new Vec3(800, 200, 300 - 1e-6)), on, 1e-7);
    Complex[] below = ModelledFields.of(SEA, 1, source, new Vec3(800, 200, 300 + 1e-6));
    below[2] = below[2].times(0.3 / 2.5);
    assertClose(below, on, 1e-7);
  }

  @Test
  void continuousThroughTheSourcesDepthAndUnderIt() {
    var source = new Source("T", new Vec3(0, 0, 250), 10, 0, 100);
    for (double nudge : new double[] {-1e-5, 1e-5}) {
      assertClose(
          ModelledFields.of(SEA, 1, source, new Vec3(600, 50, 250)),
          ModelledFields.of(SEA, 1, source, new Vec3(600, 50, 250 + nudge)),
          1e-6);
      assertClose(
          ModelledFields.of(SEA, 1, source, new Vec3(0, 0, 300)),
          ModelledFields.of(SEA, 1, source, new Vec3(nudge, nudge, 300)),
          1e-6);
    }
  }

  @Test
  void theNearAndTheFarFormOfAWireAgreeWhereTheyMeet() {
    var wire = new Source("T", new Vec3(0, 0, 280), 25, 0, 500);
    Vec3 edge = Vec3.direction(70, 20);
    assertClose(
        ModelledFields.of(SEA, 2, wire, wire.centre().plus(edge.times(500 + 1e-6))),
        ModelledFields.of(SEA, 2, wire, wire.centre().plus(edge.times(500 - 1e-6))),
        1e-6);
  }

  @Test
  void swappingTheEndsOfAWireAcrossTheSeabedNegatesItsField() {
    var at = new Vec3(500, 300, 600);
    assertClose(
        ModelledFields.scaled(
            ModelledFields.of(SEA, 1, new Source("T", new Vec3(0, 0, 320), 40, 30, 300), at), -1),
        ModelledFields.of(SEA, 1, new Source("T", new Vec3(0, 0, 320), 220, -30, 300), at),
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, 0, 300})
  void theAirsResistivityDoesNotMatter(double z) {
    for (double depth : new double[] {0, 250}) {
      Source source = dipole(new Vec3(0, 0, depth), 30, 0);
      assertClose(
          ModelledFields.of(sea(2e14), 0.5, source, new Vec3(3000, 500, z)),
          ModelledFields.of(sea(1e6), 0.5, source, new Vec3(3000, 500, z)),
          1e-4);
    }
  }

  /** A second opinion on the filter: plain Gauss quadrature of the same kernel, on the axis. */
  @Test
  void theFilterAgreesWithQuadrature() {
    Complex sum = Complex.ZERO;
    Gauss rule = Gauss.of(16);
    for (double from = 1e-9; from < 1; from *= 1.5) {
      for (int i = 0; i < rule.size(); i++) {
        double k = from * (1 + 0.5 * rule.nodes()[i]);
        for (boolean tm : new boolean[] {true, false}) {
          Complex u =
              new Mode(SEA, 2 * Math.PI * Physics.MU0, k, tm)
                  .between(Span.point(950), Span.point(250))
                  .u();
          sum = sum.plus(u.times(-k * 0.5 * from * rule.weights()[i] / (4 * Math.PI)));
        }
      }
    }
    assertEquals(
        0,
        ModelledFields.of(SEA, 1, dipole(new Vec3(0, 0, 250), 0, 0), new Vec3(0, 0, 950))[0]
            .over(sum)
            .minus(Complex.ONE)
            .abs(),
        1e-8);
  }

  /** The mean over a sheet, from inside it or outside, is the mean of the values at its depths. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 400, 470, 1500})
  void sheetMeansAreMeansOfPoints(double z) {
    var background = new Background(SEA, 1);
    int j = (int) (Math.log(2e-3) / HankelFilter.STEP) - HankelFilter.FIRST;
    for (int degree = 0; degree < 2; degree++) {
      Spectrum mean = background.spectra(Span.point(z), new Span(400, 600, degree), 3e-3).get(j);
      Spectrum rest = mean;
      for (int i = 0; i < 200; i++) {
        double weight = (degree == 0 ? 1 : Math.sqrt(12) * ((i + 0.5) / 200 - 0.5)) / 200;
        rest =
            rest.plus(
                -weight, background.spectra(Span.point(z), Span.point(400.5 + i), 3e-3).get(j));
      }
      for (Function<Spectrum, Complex> part :
          List.<Function<Spectrum, Complex>>of(
              Spectrum::ue, Spectrum::uh, Spectrum::ie, Spectrum::ih, Spectrum::uv, Spectrum::iv)) {
        assertEquals(0, part.apply(rest).abs(), 2e-4 * part.apply(mean).abs());
      }
    }
  }

  @Test
  void onlyCoincidentPointsAreRefused() {
    var wire = new Source("T", new Vec3(0, 0, 250), 0, 0, 100);
    assertTrue(
        assertThrows(
                InputException.class, () -> ModelledFields.of(SEA, 1, wire, new Vec3(20, 0, 250)))
            .getMessage()
            .contains("lies on source 'T'"));
    assertTrue(ModelledFields.of(SEA, 1, wire, new Vec3(20, 0, 250.001))[0].isFinite());
  }

  private static Complex along(Complex[] field, Vec3 v) {
    return field[0].times(v.x()).plus(field[1].times(v.y())).plus(field[2].times(v.z()));
  }
}
