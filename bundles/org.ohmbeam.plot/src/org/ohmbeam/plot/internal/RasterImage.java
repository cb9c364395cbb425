package org.ohmbeam.plot.internal;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Raster;

/** Draws a raster as one stretched image, which has a pixel for each cell. */
@NonNullByDefault({})
final class RasterImage extends AbstractXYAnnotation {
  private static final long serialVersionUID = 1L;

  private final transient Raster raster;
  private final transient BufferedImage image;

  /** The range gives the ends of the colour scale, as log10 if that scale is logarithmic. */
  RasterImage(@NonNull Raster raster, @NonNull Interval range, @NonNull Colouring colouring) {
    this.raster = raster;
    image = new BufferedImage(raster.nx(), raster.ny(), BufferedImage.TYPE_INT_ARGB);
    for (int cell = 0; cell < raster.values().length; cell++) {
      double placed = Axes.place(raster.colours(), raster.values()[cell]);
      if (!Double.isNaN(placed)) {
        int rgb = colouring.at((placed - range.min()) / range.length());
        image.setRGB(
            cell % raster.nx(),
            cell / raster.nx(),
            raster.muted().get(cell) ? Palette.muted(raster.colours(), rgb) : rgb);
      }
    }
  }

  @Override
  public void draw(
      Graphics2D g,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int index,
      PlotRenderingInfo info) {
    double left = x.valueToJava2D(raster.x().min(), area, RectangleEdge.BOTTOM);
    double right = x.valueToJava2D(raster.x().max(), area, RectangleEdge.BOTTOM);
    double first = y.valueToJava2D(raster.y().min(), area, RectangleEdge.LEFT);
    double last = y.valueToJava2D(raster.y().max(), area, RectangleEdge.LEFT);
    var stretch =
        new AffineTransform(
            (right - left) / image.getWidth(),
            0,
            0,
            (last - first) / image.getHeight(),
            left,
            first);
    g.drawImage(image, stretch, null);
  }
}
