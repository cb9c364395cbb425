package org.ohmbeam.aperture.internal.volume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.aperture.internal.Synthetic;
import org.ohmbeam.aperture.internal.line.Wavelet;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Table;

class ScalarTest {
  private static final double K = 1.809003e-3;

  private static ScalarField field(String words) {
    return ScalarArray.of(new Synthetic().settings(new ScalarDiffusion(), words)).at(0.25);
  }

  private static double merit(String words, String id) {
    return Synthetic.merit(new Synthetic().run(new ScalarDiffusion(), words + " depth=2000"), id);
  }

  private static double frontAngle(ScalarField field, double depth) {
    Vec3 front = field.propagation(new Vec3(0, 0, depth));
    return Math.toDegrees(Math.atan2(front.x(), front.z()));
  }

  @Test
  void aPointSourceHasRadialArrowsAndALagOfKd() {
    assertEquals(
        0,
        field("sources=1")
            .at(new Vec3(600, 0, 800))
            .minus(new Complex(-1.281675e-11, -5.278360e-11))
            .abs(),
        1e-16);
    assertEquals(
        0,
        field("sources=1")
            .propagation(new Vec3(3, 4, 12).times(200))
            .times(1e30)
            .cross(new Vec3(3, 4, 12))
            .norm(),
        1e-6);
    Table table = new Synthetic().run(new ScalarDiffusion(), "sources=1").tables().get(0);
    double[][] columns =
        Stream.of("x", "y", "z", "lag").map(table::numbers).toArray(double[][]::new);
    for (int row = 0; row < table.rows(); row++) {
      double distance = new Vec3(columns[0][row], columns[1][row], columns[2][row]).norm();
      assertEquals(distance == 0 ? Double.NaN : K * distance, columns[3][row], 1e-4);
    }
  }

  @Test
  void theGradientIsThatOfTheField() {
    ScalarField field = field("lines=2 sources=5 inline-angle=30");
    var point = new Vec3(700, 400, 900);
    double slope =
        field
                .at(point.plus(new Vec3(0, 0.01, 0)))
                .minus(field.at(point.minus(new Vec3(0, 0.01, 0))))
                .re()
            * 50;
    assertEquals(1, field.gradient(point, Complex.ONE).y() / slope, 1e-6);
    ScalarField plain = field("lines=5");
    assertEquals(
        0,
        plain.at(point).over(plain.at(new Vec3(-700, -400, 900))).minus(Complex.ONE).abs(),
        1e-12);
  }

  @Test
  void frontsTiltAsTheyAreSteered() {
    ScalarField line = field("sources=300 inline-angle=45");
    assertEquals(45, frontAngle(line, 3000), 0.5);
    assertTrue(
        frontAngle(
                new ScalarField(
                    line.sources(), line.weights().conjugate(), line.gamma(), line.diffusivity()),
                3000)
            < 0);
    String fan = "sources=200 spacing=50 inline-angle=44.43 probe-z=500 width=1000";
    assertEquals(44, merit(fan, "front_angle"), 1);
    assertEquals(44, merit(fan, "gain_angle"), 1);
    assertEquals(27, merit(fan + " arc=10000", "gain_angle"), 1);
    assertEquals(38, merit(fan + " compensate=false", "front_angle"), 1);
  }

  @Test
  void aSharpPulseIsTheHeatKernel() {
    ScalarArray point =
        ScalarArray.of(new Synthetic().settings(new ScalarDiffusion(), "sources=1"));
    double spread = 4 * 2.4e5 * 0.2;
    double expected = Math.exp(-500 * 500 / spread) / Math.pow(Math.PI * spread, 1.5);
    assertEquals(
        1,
        point.snapshot(new Wavelet(0, 1e4), 0.2).applyAsDouble(new Vec3(300, 0, 400)) / expected,
        0.05);
  }

  @Test
  void amplitudesPeakAwayFromTheBeam() {
    assertEquals(-1800, merit("lines=5 inline-angle=45 width=9000", "peak_x"), 200);
    assertEquals(-4000, merit("lines=5 crossline-angle=45 width=9000", "peak_y"), 200);
    assertEquals(50.6, merit("lines=5 crossline-angle=45 width=1000", "n_eff"), 0.05);
  }

  @Test
  void aDowngoingPlaneWaveCarriesEnergyDownWhateverItsPhase() {
    // Ex = exp(-γ z) and Hy = Ex γ/(iωμ) = Ex (1 - i) k/(ωμ), with k/(ωμ) = 1 here.
    DoubleFunction<VolumeField> wave =
        phase ->
            new VolumeField(
                Values.of(
                    12,
                    i ->
                        new Complex(-K * 500 * (i / 6), phase - K * 500 * (i / 6))
                            .exp()
                            .times(
                                i % 6 == 0
                                    ? Complex.ONE
                                    : i % 6 == 4 ? new Complex(1, -1) : Complex.ZERO)));
    assertEquals(new Vec3(0, 0, 0.5), wave.apply(0).poynting(0));
    assertEquals(0.5 * Math.exp(-2 * K * 500), wave.apply(1).poynting(1).z(), 1e-15);
    assertEquals(
        wave.apply(1).poynting(1), new VolumeField(wave.apply(1).values().conjugate()).poynting(1));
  }
}
