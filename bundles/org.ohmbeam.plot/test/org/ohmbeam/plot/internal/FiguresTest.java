package org.ohmbeam.plot.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

class FiguresTest {
  private static Figure figure(Panel panel) {
    return new Figure("f", "Figure", "", 1, List.of(panel));
  }

  private static Panel map(Axis y, BitSet muted) {
    var unit = new Interval(0, 1);
    var raster = new Raster(unit, unit, 1, new double[] {4, 0.25}, muted, Axis.ratio("Ratio"));
    return Panel.of("Map", Axis.linear("x (km)"), y, List.of()).over(raster);
  }

  /** Red less blue, in the upper half of the panel. */
  private static int warmth(Panel panel) {
    int rgb = Figures.picture(Plate.of(figure(panel)), 500, 400, 1).image().getRGB(203, 103);
    return (rgb >> 16 & 255) - (rgb & 255);
  }

  @Test
  void depthGrowsDownwardsAndHighRatiosAreRed() {
    assertTrue(warmth(map(Axis.depth("Depth (km)"), new BitSet())) > 80);
    assertTrue(warmth(map(Axis.linear("y (km)"), new BitSet())) < -80);
  }

  @Test
  void cellsThatAreNotSignificantAreGreyed() {
    var muted = new BitSet();
    muted.set(0);
    assertEquals(0, warmth(map(Axis.depth("Depth (km)"), muted)), 45);
  }

  @Test
  void valuesWithNoPlaceOnAnAxisAreLeftOut() {
    double[] x = {0, 1, 2, 3};
    Function<double[], byte[]> drawn =
        y ->
            Figures.png(
                figure(
                    Panel.of(
                        "",
                        Axis.linear("x"),
                        Axis.log("y"),
                        List.of(new Series("s", Series.Style.LINE, 0, x, y)))));
    assertArrayEquals(
        drawn.apply(new double[] {1, Double.NaN, Double.NaN, Double.NaN}),
        drawn.apply(new double[] {1, 0, -1, Double.POSITIVE_INFINITY}));
  }
}
