package org.ohmbeam.aperture.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ohmbeam.aperture.internal.Synthetic;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;

class CaseTest {
  private static final Layer AIR =
      new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));
  private static final Survey SURVEY = Synthetic.line(0, 100, 2, 3000);

  /** A slab of 4 km by 1 km, whose long side is turned to lie along y. */
  private static final Body SLAB =
      new Body(
          "slab",
          new Prism(
              List.of(
                  new Vec3(0, 0, 0),
                  new Vec3(4000, 0, 0),
                  new Vec3(4000, 1000, 0),
                  new Vec3(0, 1000, 0)),
              new Interval(2000, 2100),
              90),
          Resistivity.isotropic(100));

  /** Resistivity alone would take the water for rock, and the rock for water. */
  private static final Case BRACKISH =
      new Case(
          new Earth(
              List.of(
                  AIR,
                  new Layer("Baltic", 0, Resistivity.isotropic(1.2)).as(Layer.Role.WATER),
                  new Layer("clay", 1000, Resistivity.isotropic(0.4)).as(Layer.Role.ROCK),
                  new Layer("basement", 3000, Resistivity.isotropic(10))),
              List.of(SLAB)),
          SURVEY,
          "");

  @Test
  void layersKeepTheirRolesUnderDeeperWater() {
    Case deeper = Variable.WATER_DEPTH.set(BRACKISH, 1500);
    assertEquals(Layer.Role.WATER, deeper.earth().roleOf(1));
    assertEquals(Layer.Role.ROCK, deeper.earth().roleOf(2));
    assertEquals(1500, deeper.earth().groundAt(0, 0));
    assertEquals(1500, deeper.survey().receiver(0).position().z());
    assertEquals(1450, deeper.survey().source(0).centre().z());
    Shape buried = Variable.BURIAL.set(deeper, 700).targets().get(0).shape();
    assertEquals(new Interval(2200, 2300), buried.depths());
  }

  @Test
  void lowLandHasNoWaterDepth() {
    var land =
        new Earth(List.of(AIR, new Layer("rock", 1000, Resistivity.isotropic(10))), List.of(SLAB));
    var refusal =
        assertThrows(
            InputException.class, () -> Variable.WATER_DEPTH.set(BRACKISH.withEarth(land), 500));
    assertTrue(refusal.getMessage().contains("no sea"), refusal.getMessage());
  }

  @Test
  void theSizeOfTurnedPrismsIsAlongTheirOwnAxisAfterAnotherChange() {
    for (Variable first : List.of(Variable.BURIAL, Variable.THICKNESS)) {
      Shape shape = Variable.SIZE.set(first.set(BRACKISH, 500), 2000).targets().get(0).shape();
      Interval y = Interval.of(shape.outline().stream().mapToDouble(Vec3::y));
      assertEquals(2000, y.length(), 1e-6);
      assertEquals(500, y.centre(), 1e-6);
    }
  }
}
