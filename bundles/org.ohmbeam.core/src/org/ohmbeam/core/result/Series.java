package org.ohmbeam.core.result;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The points of a curve in a {@link Panel}, in the units of its axes. NaN leaves a gap. The arrays
 * must not be changed.
 *
 * @param label the entry in the legend; none if empty
 * @param colour an index into the palette, so that one thing keeps one colour; -1 is black, -2
 *     white
 */
public record Series(String label, Style style, int colour, double[] x, double[] y) {
  /** How the points are drawn. */
  public enum Style {
    LINE,
    DASHED,
    DOTTED,
    DOTS,
    TRIANGLES,
    /** The points are the corners of a polygon, which is filled with a pale colour. */
    AREA,
    /** An arrow from each point of even index to the next. */
    ARROWS
  }

  /** Makes a series with one point for each item, whose coordinates the two functions give. */
  public static <T> Series of(
      String label,
      Style style,
      int colour,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    return new Series(
        label,
        style,
        colour,
        items.stream().mapToDouble(x).toArray(),
        items.stream().mapToDouble(y).toArray());
  }
}
