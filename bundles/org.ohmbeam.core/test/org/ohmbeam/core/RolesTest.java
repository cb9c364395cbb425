package org.ohmbeam.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

/** Which layers are air, water and rock, and what follows from that. */
class RolesTest {
  private static final Layer AIR =
      new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));

  private static Earth earth(Layer second, double third) {
    return new Earth(
        List.of(
            AIR,
            second,
            new Layer("clay", 80, Resistivity.isotropic(third)),
            new Layer("base", 900, Resistivity.isotropic(50))),
        List.of());
  }

  private static Layer top(String name, double rho) {
    return new Layer(name, 0, Resistivity.isotropic(rho));
  }

  @Test
  void brackishWaterIsKnownByItsRoleOrItsName() {
    assertEquals(80, earth(top("layer 2", 1.2).as(Layer.Role.WATER), 2).groundAt(0, 0));
    for (String name :
        List.of("sea", "Baltic Sea", "water column", "seawater_2", "Lake", "brackish water")) {
      assertEquals(80, earth(top(name, 1.2), 2).groundAt(0, 0), name);
    }
    for (String name :
        List.of(
            "seabed", "sea floor", "ground water", "below sea", "water sand", "Chelsea", "soil")) {
      assertEquals(0, earth(top(name, 1.2), 2).groundAt(0, 0), name);
    }
    assertEquals(0, earth(top("sea", 0.3).as(Layer.Role.ROCK), 2).groundAt(0, 0));
  }

  @Test
  void scalingLeavesTheSeaAloneAndRockStaysRock() {
    Earth scaled = earth(top("sea", 1.2), 0.55).withRockScaled(0.5, 0.5);
    assertEquals(
        List.of(1e8, 1.2, 0.275, 25.0),
        scaled.layers().stream().map(l -> l.resistivity().vertical()).toList());
    assertEquals(Layer.Role.ROCK, scaled.levelled().roleOf(2));
  }

  @Test
  void theBrackishTopOfACubeCanBeWater() {
    double[] rho = {1.2, 3};
    var cube =
        new Cube(
            new Grid(new double[] {0, 1}, new double[] {0, 1}, new double[] {0, 80, 500}),
            rho,
            rho);
    assertEquals(80, Earth.around(cube, 2).groundAt(0, 0));
  }

  @Test
  void impossibleRolesAreRefused() {
    assertThrows(InputException.class, () -> top("air", 3).as(Layer.Role.AIR));
    List<Layer> buried =
        List.of(AIR, top("ice", 1e4), top("sea", 0.3).withTop(9).as(Layer.Role.WATER));
    assertTrue(
        assertThrows(InputException.class, () -> new Earth(buried, List.of()))
            .getMessage()
            .contains("'ice'"));
  }
}
