package org.ohmbeam.aperture.internal.figure;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * The scores of a search over two evenly stepped parameters.
 *
 * @param scores the first parameter runs fastest
 */
public record ScoreMap(double[] x, double[] y, double[] scores) {
  public static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.rint(1e4 * (first + i * step)) / 1e4)
        .toArray();
  }

  /**
   * The index of the highest score. Of scores that are equal but for rounding it takes the first,
   * so that the choice is repeatable.
   */
  public static int peak(double[] scores) {
    int top = 0;
    for (int i = 1; i < scores.length; i++) {
      top = scores[i] > scores[top] * (1 + 1e-12) ? i : top;
    }
    return top;
  }

  public double best() {
    return scores[peak(scores)];
  }

  public double bestX() {
    return x[peak(scores) % x.length];
  }

  public double bestY() {
    return y[peak(scores) / x.length];
  }

  public static Series mark(double atX, double atY) {
    return new Series("Best", Series.Style.TRIANGLES, 2, new double[] {atX}, new double[] {atY});
  }

  public Panel panel(String title, String xLabel, String yLabel, Axis colours, List<Series> marks) {
    return Panel.of(title, Axis.linear(xLabel), Axis.linear(yLabel), marks)
        .over(new Raster(cells(x), cells(y), x.length, scores, new BitSet(), colours));
  }

  private static Interval cells(double[] steps) {
    return Raster.cells(
        steps[0], steps[steps.length - 1], steps.length > 1 ? steps[1] - steps[0] : 1);
  }
}
