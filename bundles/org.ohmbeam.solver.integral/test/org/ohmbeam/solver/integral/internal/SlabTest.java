package org.ohmbeam.solver.integral.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ohmbeam.solver.integral.internal.IntegralCases.box;
import static org.ohmbeam.solver.integral.internal.IntegralCases.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;

/** A slab much wider than the survey is a layer, whose field the layered solver knows exactly. */
class SlabTest {
  private static void assertLayer(
      List<Layer> host,
      double top,
      double bottom,
      double rho,
      Survey survey,
      double cell,
      double tolerance) {
    var layers = new ArrayList<>(host);
    layers.add(layer(top, rho, rho));
    layers.add(new Layer("below", bottom, host.get(host.size() - 1).resistivity()));
    DataSet exact = IntegralCases.solve(new Earth(layers, List.of()), survey, 0);
    var slab =
        new Earth(
            host, List.of(box(-20 * cell, 24 * cell, -20 * cell, 20 * cell, top, bottom, rho)));
    assertTrue(
        IntegralCases.error(exact, IntegralCases.solve(slab.withoutBodies(), survey, 0))
            > 10 * tolerance,
        "The slab must matter");
    assertEquals(0, IntegralCases.error(exact, IntegralCases.solve(slab, survey, cell)), tolerance);
  }

  @Test
  void seabedFieldsOfHorizontalVerticalAndObliqueSources() {
    var at = new Vec3(0, 0, 900);
    List<Source> sources =
        List.of(
            new Source("H", at, 0, 0, 100),
            new Source("V", at, 0, 90, 0),
            new Source("O", at, 50, 30, 150));
    List<Vec3> points =
        List.of(new Vec3(1000, 300, 1000), new Vec3(3000, -900, 1000), new Vec3(5000, 1200, 1000));
    assertLayer(
        IntegralCases.SEA,
        2000,
        2100,
        100,
        IntegralCases.survey(0.25, sources, points),
        500,
        0.005);
  }

  @Test
  void onLandInAVtiEarthAndInTheAir() {
    List<Layer> land =
        List.of(layer(Double.NEGATIVE_INFINITY, 2e14, 2e14), layer(0, 3, 3), layer(200, 1, 2));
    List<Source> wire = List.of(new Source("T", new Vec3(0, 0, 0), 20, 0, 400));
    var buried = new Vec3(3000, 500, 600);
    List<Vec3> points =
        List.of(new Vec3(1500, 400, 0), new Vec3(3500, -800, 0), new Vec3(2500, 600, -50), buried);
    assertLayer(land, 1000, 1100, 100, IntegralCases.survey(0.5, wire, points), 400, 0.005);
    // A vertical source has no H at the surface or in the air.
    List<Source> vertical = List.of(new Source("V", new Vec3(0, 0, 300), 0, 90, 200));
    assertLayer(
        land,
        1000,
        1100,
        100,
        IntegralCases.survey(0.5, vertical, List.of(new Vec3(1500, 400, 150), buried)),
        400,
        0.005);
  }

  @Test
  void aConductor() {
    List<Source> sources = List.of(new Source("T", new Vec3(0, 0, 950), 0, 0, 0));
    List<Vec3> points = List.of(new Vec3(1500, 300, 1000), new Vec3(3500, 1500, 1000));
    assertLayer(
        IntegralCases.SEA,
        1600,
        1700,
        0.1,
        IntegralCases.survey(0.25, sources, points),
        400,
        0.005);
  }

  @Test
  void downAWellThroughTheSlab() {
    List<Source> sources = List.of(new Source("T", new Vec3(0, 0, 950), 0, 0, 0));
    List<Vec3> well =
        DoubleStream.of(1500, 1900, 1990, 2000, 2030, 2100, 2110, 2600)
            .mapToObj(z -> new Vec3(1830, 420, z))
            .toList();
    assertLayer(
        IntegralCases.SEA, 2000, 2100, 20, IntegralCases.survey(0.5, sources, well), 250, 0.05);
  }
}
