package org.ohmbeam.solver.layered.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.ohmbeam.solver.layered.internal.ModelledFields.assertClose;
import static org.ohmbeam.solver.layered.internal.ModelledFields.dipole;
import static org.ohmbeam.solver.layered.internal.ModelledFields.earth;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.internal.provisional.Physics;

/** Tests the layered solver against the closed forms for a whole space and a half-space. */
class ClosedFormTest {
  private static final Vec3 ORIGIN = new Vec3(0, 0, 0);

  @Test
  void wholeSpaceInEveryDirectionToTwelveSkinDepths() {
    var random = new Random(1);
    for (int i = 0; i < 60; i++) {
      double rho = Math.pow(10, 4 * random.nextDouble() - 1);
      double frequency = Math.pow(10, 5 * random.nextDouble() - 2);
      double distance =
          12
              * Physics.skinDepth(rho, frequency)
              * Math.pow(10, -5 * Math.pow(random.nextDouble(), 2));
      // Straight below and at the source's own depth are the hard cases for a Hankel filter.
      double dip = new double[] {0, 90, -90, 89.999, 180 * random.nextDouble() - 90}[i % 5];
      Vec3 at = Vec3.direction(360 * random.nextDouble(), dip).times(Math.min(distance, 1e6));
      Source source = dipole(ORIGIN, 360 * random.nextDouble(), 180 * random.nextDouble() - 90);
      assertClose(
          ModelledFields.wholeSpace(rho, frequency, source.direction(), at),
          ModelledFields.diffusing(earth(rho), frequency, source, at),
          1e-6);
    }
  }

  /**
   * Ex = ρ (3 cos²φ - 2 + (1 + γr) exp(-γr)) / (2π r³), and Hz likewise (Ward and Hohmann 1988).
   */
  @ParameterizedTest
  @CsvSource({"0.01, 1e8", "1, 1e8", "100, 1e12", "10000, 2e14", "100000, 2e14"})
  void bothOnTheLandSurface(double frequency, double air) {
    double rho = 10;
    for (double r : new double[] {2, 300, 5000}) {
      Vec3 at = Vec3.direction(25, 0).times(r);
      Complex[] field =
          ModelledFields.diffusing(earth(air, 0, rho, rho), frequency, dipole(ORIGIN, 0, 0), at);
      Complex g = new Complex(1, 1).times(r / Physics.skinDepth(rho, frequency));
      double cos = at.x() / r;
      double sin = at.y() / r;
      double scale = rho / (2 * Math.PI * r * r * r);
      Complex ex =
          g.plus(Complex.ONE)
              .times(g.negate().exp())
              .plus(new Complex(3 * cos * cos - 2, 0))
              .times(scale);
      assertEquals(0, field[0].over(ex).minus(Complex.ONE).abs(), 1e-5, "Ex at " + r);
      assertEquals(
          0,
          field[1].minus(new Complex(3 * sin * cos * scale, 0)).abs(),
          1e-5 * scale,
          "Ey at " + r);
      Complex series = g.times(g).plus(g.times(3)).plus(new Complex(3, 0)).times(g.negate().exp());
      Complex hz =
          new Complex(3, 0).minus(series).over(g.times(g)).times(sin / (2 * Math.PI * r * r));
      assertEquals(0, field[5].over(hz).minus(Complex.ONE).abs(), 1e-5, "Hz at " + r);
    }
  }

  /** At zero frequency a wire's E is that of its two electrodes, however near the wire one is. */
  @ParameterizedTest
  @CsvSource({"30, 0, 0.01", "30, 0, 1", "30, 0, 40", "200, 35, 1", "0, 90, 1", "120, -10, 300"})
  void closeToALongWire(double azimuth, double dip, double distance) {
    var wire = new Source("T", ORIGIN, azimuth, dip, 1000);
    Vec3 aside = wire.direction().cross(Vec3.direction(azimuth + 70, 40));
    aside = aside.times(1 / aside.norm());
    Vec3 at = wire.pointAt(137).plus(aside.times(distance));
    Vec3 e = ORIGIN;
    double cosines = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      Vec3 offset = at.minus(wire.pointAt(sign * 500));
      e = e.plus(offset.times(sign * 2 / (4 * Math.PI * Math.pow(offset.norm(), 3) * 1000)));
      cosines -= sign * offset.dot(wire.direction()) / offset.norm();
    }
    Vec3 h = wire.direction().cross(aside).times(cosines / (4 * Math.PI * distance * 1000));
    Complex[] expected =
        DoubleStream.of(e.x(), e.y(), e.z(), h.x(), h.y(), h.z())
            .mapToObj(v -> new Complex(v, 0))
            .toArray(Complex[]::new);
    assertClose(expected, ModelledFields.diffusing(earth(2), 1e-9, wire, at), 1e-5);
  }

  @Test
  void anObliqueWireInEachOctantIsTheSumOfItsDipoles() {
    var at = new Vec3(420, -130, 90);
    for (int octant = 0; octant < 8; octant++) {
      var wire = new Source("T", ORIGIN, 30 + 90 * octant, octant < 4 ? 40 : -40, 300);
      Complex[] sum =
          ModelledFields.scaled(ModelledFields.wholeSpace(1, 2, wire.direction(), at), 0);
      for (int i = 0; i < 2000; i++) {
        Complex[] part =
            ModelledFields.wholeSpace(
                1, 2, wire.direction(), at.minus(wire.pointAt(0.15 * (i + 0.5) - 150)));
        Arrays.setAll(sum, c -> sum[c].plus(part[c].times(1.0 / 2000)));
      }
      assertClose(sum, ModelledFields.diffusing(earth(1), 2, wire, at), 1e-6);
    }
  }
}
