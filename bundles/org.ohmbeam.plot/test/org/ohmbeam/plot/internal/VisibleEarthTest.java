package org.ohmbeam.plot.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

class VisibleEarthTest {
  private static final Layer AIR =
      new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));
  private static final Layer ROCK = new Layer("rock", 0, Resistivity.isotropic(10));

  private static double shown(Earth earth, double x, double z) {
    return VisibleEarth.at(earth, new Vec3(x, 50, z)).map(Resistivity::vertical).orElse(Double.NaN);
  }

  @Test
  void insulatingRockIsShownAndAirIsNot() {
    var side = new Interval(0, 100);
    var salt = new Body("salt", new Box(side, side, side, 0), Resistivity.isotropic(2e6));
    Layer basement = new Layer("basement", 500, Resistivity.isotropic(1e7)).as(Layer.Role.ROCK);
    var earth = new Earth(List.of(AIR, ROCK, basement), List.of(salt));
    assertEquals(Double.NaN, shown(earth, 50, -1));
    assertEquals(2e6, shown(earth, 50, 50));
    assertEquals(1e7, shown(earth, 50, 600));
  }

  @Test
  void aCubeShowsItsHillsAndNotItsValleys() {
    var grid =
        new Grid(new double[] {0, 100, 200}, new double[] {0, 100}, new double[] {-100, 0, 100});
    double[] rho = {30, 1e8, 30, 1e8};
    var cube = new Body("cube", new Cube(grid, rho, rho), Resistivity.isotropic(1));
    var earth = new Earth(List.of(AIR, ROCK), List.of(cube));
    assertEquals(30, shown(earth, 50, -50));
    assertEquals(Double.NaN, shown(earth, 150, 50));
  }
}
