package org.ohmbeam.inversion.internal.volume;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.inversion.internal.provisional.CellLayout;

/**
 * Cells of 100 m below a horizon that sinks by one cell from each column to the next, and a level
 * one.
 */
class BeddingTest {
  private static final Grid GRID =
      new Grid(
          new double[] {0, 100, 200, 300},
          new double[] {0, 100},
          IntStream.rangeClosed(0, 12).mapToDouble(k -> 100 * k).toArray());
  private static final CellLayout PLAIN = new CellLayout(GRID, IntStream.range(0, 36).toArray(), 1);
  private static final Layer DIPPING =
      new Layer(
          "dipping",
          new Surface(
              new double[] {0, 300}, new double[] {0, 100}, new double[] {150, 450, 150, 450}),
          Resistivity.isotropic(1));
  private static final Layer LEVEL = new Layer("level", 1000, Resistivity.isotropic(1));

  private static CellLayout cells(List<Layer> guides, List<Layer> breaks) {
    return new CellLayout(GRID, PLAIN.free(), 1, new Bedding(PLAIN, guides, breaks));
  }

  private static int cell(int column, int layer) {
    return column + 3 * layer;
  }

  @Test
  void bedsFollowTheirGuides() {
    CellLayout one = cells(List.of(DIPPING), List.of());
    assertEquals(cell(1, 8), one.before(cell(2, 9), 0));
    assertEquals(CellLayout.NONE, one.before(cell(2, 0), 0));
    assertEquals(cell(2, 8), one.before(cell(2, 9), 2));
    CellLayout two = cells(List.of(DIPPING, LEVEL), List.of());
    assertEquals(cell(1, 3), two.before(cell(2, 4), 0));
    assertEquals(cell(1, 9), two.before(cell(2, 9), 0));
    assertEquals(cell(1, 11), two.before(cell(2, 11), 0));
  }

  @Test
  void onlyLinksThatCrossABreakAreCut() {
    CellLayout.Stiffness level = cells(List.of(), List.of(DIPPING)).stiffness();
    assertEquals(0.3 * CellLayout.Stiffness.BROKEN, level.across(cell(1, 3), 2));
    assertEquals(0.3, level.across(cell(1, 4), 2));
    assertEquals(CellLayout.Stiffness.BROKEN, level.across(cell(2, 3), 0));
    assertEquals(1, cells(List.of(DIPPING), List.of(DIPPING)).stiffness().across(cell(2, 3), 0));
  }
}
