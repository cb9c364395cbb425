package org.ohmbeam.plot.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

class PairingTest {
  private static final Axis ALONG = Axis.of(Axis.Quantity.MIDPOINT, "Along the line");

  private static Figure figure(Panel panel) {
    return new Figure("own-id", "Figure", "", 1, List.of(panel), Figure.Role.WEIGHTS);
  }

  private static Panel curve(Axis y, double[] x, double... values) {
    return Panel.of("Curve", ALONG, y, List.of(new Series("s", Series.Style.LINE, 0, x, values)));
  }

  @Test
  void aComparisonKeepsTheRoleAndTheLinkedAxes() {
    Figure own = figure(curve(Axis.linear("v"), new double[] {0, 1}, 1, 2));
    for (Pairing pairing : Pairing.values()) {
      Figure both = pairing.of(own, "a", own, "b");
      assertEquals(Figure.Role.WEIGHTS, both.role(), pairing.label);
      both.panels().forEach(p -> assertEquals(Axis.Quantity.MIDPOINT, p.x().quantity()));
    }
  }

  @Test
  void overlaidMapsStayTrueToScale() {
    Figure map = figure(curve(Axis.mapY(), new double[] {0, 1}, 1, 2).toScale());
    assertTrue(Pairing.OVERLAID.of(map, "a", map, "b").panels().get(0).trueScale());
  }

  @Test
  void curvesOnALogarithmicAxisAreDividedWhereBothHaveAPoint() {
    Figure a = figure(curve(Axis.log("v"), new double[] {0, 1, 2}, 8, 6, 5));
    Figure b = figure(curve(Axis.log("v"), new double[] {1, 0}, 2, 4));
    Panel ratio = Pairing.DIFFERENCE.of(a, "a", b, "b").panels().get(0);
    assertArrayEquals(new double[] {2, 3, Double.NaN}, ratio.series().get(0).y());
  }

  @Test
  void rastersAreSubtractedOnlyIfTheirCellsAgree() {
    Figure a = raster(2, 5, 7);
    Panel less = Pairing.DIFFERENCE.of(a, "a", raster(2, 1, 10), "b").panels().get(0);
    assertArrayEquals(new double[] {4, -3}, less.raster().orElseThrow().values());
    assertEquals(2, Pairing.DIFFERENCE.of(a, "a", raster(1, 1, 10), "b").panels().size());
  }

  private static Figure raster(int nx, double... values) {
    var unit = new Interval(0, 1);
    return figure(
        Panel.of("Map", Axis.mapX(), Axis.mapY(), List.of())
            .over(new Raster(unit, unit, nx, values, new BitSet(), Axis.linear("v"))));
  }
}
