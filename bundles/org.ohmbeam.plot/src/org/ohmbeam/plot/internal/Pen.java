package org.ohmbeam.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;
import org.ohmbeam.core.result.Series;

/** The stroke, the marker and the colour of one series. */
record Pen(Series.Style style, Color colour) {
  static Pen of(Series series) {
    return new Pen(series.style(), Palette.curve(series.colour()));
  }

  boolean hasMarkers() {
    return style == Series.Style.DOTS || style == Series.Style.TRIANGLES;
  }

  BasicStroke stroke() {
    return switch (style) {
      case DASHED ->
          new BasicStroke(
              1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
      case DOTTED ->
          new BasicStroke(
              1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {1.5f, 2.5f}, 0);
      default -> new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    };
  }

  /** The marker for a series of this many points. Markers shrink as their number grows. */
  Shape marker(int count) {
    double size = count > 400 ? 1.4 : count > 4 ? 2.4 : 4.5;
    if (style != Series.Style.TRIANGLES) {
      return new Ellipse2D.Double(-size, -size, 2 * size, 2 * size);
    }
    var triangle = new Path2D.Double();
    triangle.moveTo(0, 1.3 * size);
    triangle.lineTo(-1.2 * size, -size);
    triangle.lineTo(1.2 * size, -size);
    triangle.closePath();
    return triangle;
  }

  Color fill() {
    return Palette.pale(colour, 50);
  }

  LegendItem legend(String label) {
    if (style == Series.Style.AREA) {
      return new LegendItem(
          label, null, null, null, new Rectangle2D.Double(-6, -4, 12, 8), fill(), stroke(), colour);
    }
    return hasMarkers()
        ? new LegendItem(label, null, null, null, marker(1), colour)
        : new LegendItem(
            label, null, null, null, new Line2D.Double(-11, 0, 11, 0), stroke(), colour);
  }
}
