package org.ohmbeam.aperture.internal.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws level bars from zero, beside a list of names. */
final class Bars {
  private final List<Series> series = new ArrayList<>();
  private final Set<String> listed = new HashSet<>();
  private double longest;

  /**
   * Adds a bar. Its label enters the legend only once.
   *
   * @param place the bar's centre, in names from the top
   */
  void add(String label, int colour, double place, double thickness, double length) {
    if (Double.isFinite(length)) {
      double top = place - thickness / 2;
      double bottom = place + thickness / 2;
      put(
          label,
          Series.Style.AREA,
          colour,
          new double[] {0, length, length, 0},
          new double[] {top, top, bottom, bottom});
    }
  }

  /** Adds a black line across a bar, which marks a value on it. */
  void mark(String label, double place, double thickness, double value) {
    put(
        label,
        Series.Style.LINE,
        -1,
        new double[] {value, value},
        new double[] {place - thickness / 2, place + thickness / 2});
  }

  Panel panel(String title, String quantity, List<String> names) {
    return Panel.of(
        title,
        Axis.linear(quantity).within(new Interval(0, longest > 0 ? 1.05 * longest : 1)),
        Axis.categories(names),
        series);
  }

  private void put(String label, Series.Style style, int colour, double[] x, double[] y) {
    series.add(new Series(listed.add(label) ? label : "", style, colour, x, y));
    longest = Math.max(longest, x[1]);
  }
}
