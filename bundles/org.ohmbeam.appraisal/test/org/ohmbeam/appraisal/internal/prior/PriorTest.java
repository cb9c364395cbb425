package org.ohmbeam.appraisal.internal.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Settings;

class PriorTest {
  private static final List<Layer> LAYERS =
      List.of(
          new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)),
          new Layer("sea", 0, Resistivity.isotropic(0.3)),
          new Layer("rock", 1000, Resistivity.isotropic(1)));
  private static final Box BOX =
      new Box(new Interval(-2000, 2000), new Interval(-1000, 1000), new Interval(2000, 2100), 0);

  private static Prior prior(Shape shape, String ranges) {
    return new Prior(
        new Earth(LAYERS, List.of(new Body("pay", shape, new Resistivity(25, 50)))),
        new Settings("test", Prior.PARAMETERS, Map.of("body", "pay", "vary", ranges)));
  }

  @Test
  void aPointGivesItsBodyAndKeepsTheRest() {
    Body body =
        prior(BOX, "depth=1800:2200; resistivity=10:1000; length=2000:6000")
            .bodies(new double[] {0.25, 0.5, 1})
            .get(0);
    assertEquals(
        new Box(new Interval(-3000, 3000), BOX.y(), new Interval(1900, 2000), 0), body.shape());
    assertEquals(50, body.resistivity().horizontal(), 1e-9);
    assertEquals(100, body.resistivity().vertical(), 1e-9);
  }

  @Test
  void theShearIsUndoneAndKeepsVolumes() {
    var shear =
        new Shear(
            prior(
                BOX,
                "depth=1800:2200; thickness=20:200; resistivity=10:1000; x=-500:500; length=2000:6000"));
    var random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] point = random.doubles(5, 0.01, 0.99).toArray();
      assertArrayEquals(point, shear.point(shear.of(point)).orElseThrow(), 1e-12);
      var jacobian =
          new DMatrixRMaj(
              IntStream.range(0, 5)
                  .mapToObj(
                      n -> {
                        double[] moved = point.clone();
                        moved[n] += 1e-7;
                        return Vectors.times(
                            1e7, Vectors.plus(shear.of(moved), -1, shear.of(point)));
                      })
                  .toArray(double[][]::new));
      assertEquals(1, CommonOps_DDRM.det(jacobian), 1e-5);
    }
  }

  @Test
  void theRockAboveAContactUnderADomeIsAParaboloid() {
    double[] nodes = IntStream.rangeClosed(-40, 40).mapToDouble(n -> 100.0 * n).toArray();
    double[] tops =
        IntStream.range(0, 81 * 81)
            .mapToDouble(
                n -> 2000 + 2e-5 * (Math.pow(nodes[n % 81], 2) + Math.pow(nodes[n / 81], 2)))
            .toArray();
    var top = new Surface(nodes, nodes, tops);
    Shape cap =
        prior(new Lens(top, top.moved(new Vec3(0, 0, 300))), "contact=2040:2120")
            .bodies(new double[] {0.5})
            .get(0)
            .shape();
    // A column of 80 m closes at a radius of 2 km, and the mean thickness of a paraboloid is half
    // its height.
    assertEquals(Math.PI * 4e6, Footprint.of(cap).area(), 0.01 * Math.PI * 4e6);
    assertEquals(40, Footprint.of(cap).thickness(), 0.5);
    assertEquals(Footprint.of(cap).volume(), Footprint.of(Footprint.equivalent(cap)).volume(), 1);
    assertEquals(2000 * Math.sqrt(2), Footprint.equivalent(cap).x().length(), 30);
    var shallow =
        new Lens(
            top,
            new Surface(
                nodes, nodes, DoubleStream.generate(() -> 2100).limit(tops.length).toArray()));
    String said =
        assertThrows(InputException.class, () -> prior(shallow, "contact=2040:2120")).getMessage();
    assertTrue(said.contains("the lens ends at 2100 m"), said);
  }

  @Test
  void aPolygonIsStretchedAlongItsOwnAxis() {
    var triangle =
        new Prism(
            List.of(new Vec3(0, 0, 0), new Vec3(3000, 0, 0), new Vec3(0, 2000, 0)),
            BOX.depths(),
            30);
    Prior prior = prior(triangle, "length=3000:6000");
    Shape same = prior.bodies(new double[] {0}).get(0).shape();
    IntStream.range(0, 3)
        .forEach(
            n ->
                assertEquals(
                    0, same.outline().get(n).minus(triangle.outline().get(n)).norm(), 1e-6));
    assertEquals(6e6, Footprint.of(prior.bodies(new double[] {1}).get(0).shape()).area(), 1e-3);
  }

  @Test
  void badRangesAreRefusedWithTheirCause() {
    Map.of(
            "depth=2200:1800",
            "reversed",
            "depth=2000:2000",
            "empty",
            "depth=2000",
            "LOW:HIGH",
            "depth=900:2000",
            "outside the rock",
            "resistivity=0:100",
            "above 0",
            "colour=1:2",
            "the keys are",
            "contact=2100:2200",
            "only a lens",
            "other.depth=1800:2000",
            "not among",
            "",
            "nothing is varied")
        .forEach(
            (ranges, cause) -> {
              String message =
                  assertThrows(InputException.class, () -> prior(BOX, ranges)).getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
