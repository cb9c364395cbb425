package org.ohmbeam.plot.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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
      Figure both = both(pairing, own, own);
      assertEquals(Figure.Role.WEIGHTS, both.role(), pairing.label);
      both.panels().forEach(p -> assertEquals(Axis.Quantity.MIDPOINT, p.x().quantity()));
    }
  }

  @Test
  void overlaidMapsStayTrueToScale() {
    Figure map = figure(curve(Axis.mapY(), new double[] {0, 1}, 1, 2).toScale());
    assertTrue(both(Pairing.OVERLAID, map, map).panels().get(0).trueScale());
  }

  @Test
  void curvesOnALogarithmicAxisAreDividedWhereBothHaveAPoint() {
    Figure a = figure(curve(Axis.log("v"), new double[] {0, 1, 2}, 8, 6, 5));
    Figure b = figure(curve(Axis.log("v"), new double[] {1, 0}, 2, 4));
    Panel ratio = both(Pairing.DIFFERENCE, b, a).panels().get(0);
    assertArrayEquals(new double[] {2, 3, Double.NaN}, ratio.series().get(0).y());
  }

  @Test
  void rastersAreSubtractedOnlyIfTheirCellsAgree() {
    Figure a = raster(2, 5, 7);
    Panel less = both(Pairing.DIFFERENCE, raster(2, 1, 10), a).panels().get(0);
    assertArrayEquals(new double[] {4, -3}, less.raster().orElseThrow().values());
    assertEquals(2, both(Pairing.DIFFERENCE, raster(1, 1, 10), a).panels().size());
  }

  private static Figure raster(int nx, double... values) {
    var unit = new Interval(0, 1);
    return figure(
        Panel.of("Map", Axis.mapX(), Axis.mapY(), List.of())
            .over(new Raster(unit, unit, nx, values, new BitSet(), Axis.linear("v"))));
  }

  private static Figure both(Pairing pairing, Figure first, Figure second) {
    return pairing.of(List.of(new Pairing.Entry("a", first), new Pairing.Entry("b", second)));
  }

  @Test
  void anyNumberOfCurvesGetColoursOfTheirOwn() {
    List<Pairing.Entry> entries =
        IntStream.range(0, 12)
            .mapToObj(
                n ->
                    new Pairing.Entry(
                        "case " + n, figure(curve(Axis.log("v"), new double[] {0}, n + 1))))
            .toList();
    List<Series> all = Pairing.OVERLAID.of(entries).panels().get(0).series();
    assertEquals(12, all.stream().map(series -> Palette.curve(series.colour())).distinct().count());
    assertEquals("case 11", all.get(11).label());
    assertEquals(
        List.of(new Interval(1, 12)),
        Pairing.SIDE_BY_SIDE.of(entries).panels().stream()
            .map(p -> p.y().range().orElseThrow())
            .distinct()
            .toList());
  }
}
