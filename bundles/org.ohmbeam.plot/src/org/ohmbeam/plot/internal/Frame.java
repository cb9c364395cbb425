package org.ohmbeam.plot.internal;

import java.awt.geom.Rectangle2D;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;

/**
 * Where a panel was drawn, which converts between pixels and the values on its axes.
 *
 * @param area the data area, in pixels of the image
 * @param x the range of the x axis, as log10 if that is logarithmic
 * @param y the range of the y axis, likewise
 */
public record Frame(Panel panel, Rectangle2D area, Interval x, Interval y) {
  /** The value on the x axis at a pixel. */
  public double xAt(double pixel) {
    return value(panel.x(), x, (pixel - area.getX()) / area.getWidth());
  }

  public double yAt(double pixel) {
    double down = (pixel - area.getY()) / area.getHeight();
    return value(panel.y(), y, growsDown() ? down : 1 - down);
  }

  public double pixelOfX(double value) {
    return area.getX() + area.getWidth() * (Axes.place(panel.x(), value) - x.min()) / x.length();
  }

  public double pixelOfY(double value) {
    double fraction = (Axes.place(panel.y(), value) - y.min()) / y.length();
    return area.getY() + area.getHeight() * (growsDown() ? fraction : 1 - fraction);
  }

  private boolean growsDown() {
    return panel.y().scale() == Axis.Scale.DEPTH;
  }

  private static double value(Axis axis, Interval range, double fraction) {
    double placed = range.min() + fraction * range.length();
    return axis.isLogarithmic() ? Math.pow(10, placed) : placed;
  }
}
