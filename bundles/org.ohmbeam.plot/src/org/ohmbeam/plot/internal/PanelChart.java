package org.ohmbeam.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/** Draws one panel. Its margins are fixed, so that the panels of a figure line up. */
final class PanelChart {
  static final Color BAND = new Color(0, 0, 0, 22);

  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 12);
  private static final double LEFT = 72;
  private static final double TOP = 24;
  private static final double BOTTOM = 42;
  private static final double RIGHT = 14;
  private static final double COLOUR_BAR = 82;

  private final Panel panel;

  private final Plate plate;

  PanelChart(Panel panel, Plate plate) {
    this.panel = panel;
    this.plate = plate;
  }

  /** The width that a colour bar takes from a row of panels. */
  static double colourBarWidth() {
    return COLOUR_BAR;
  }

  /** The width that a panel gains without the labels of its y axis. */
  static double labelWidth() {
    return LEFT - RIGHT;
  }

  /** Whether this and the other are maps or sections with one y axis. */
  boolean sharesYWith(Panel other) {
    return panel.raster().isPresent()
        && other.raster().isPresent()
        && panel.y().equals(other.y())
        && panel.x().equals(other.x())
        && panel.raster().get().x().equals(other.raster().get().x())
        && range(panel.y(), Series::y, Raster::y, 0)
            .equals(new PanelChart(other, plate).range(other.y(), Series::y, Raster::y, 0));
  }

  /**
   * Draws the panel in a cell and returns where it lies, or empty if the cell is too small. A bare
   * panel has no labels on its y axis.
   */
  Optional<Frame> draw(Graphics2D g, Rectangle2D cell, String letter, boolean bare) {
    FontMetrics ticks = g.getFontMetrics(Axes.TICK);
    double names = panel.y().categories().stream().mapToDouble(ticks::stringWidth).max().orElse(0);
    double left = bare ? RIGHT : Math.max(LEFT, names + RIGHT);
    var data =
        new Rectangle2D.Double(
            cell.getX() + left,
            cell.getY() + TOP,
            cell.getWidth() - left - RIGHT,
            cell.getHeight() - TOP - BOTTOM);
    if (data.width < 10 || data.height < 10) {
      return Optional.empty();
    }
    Interval x = range(panel.x(), Series::x, Raster::x, panel.trueScale() ? 0.05 : 0.015);
    Interval y = range(panel.y(), Series::y, Raster::y, 0.05);
    if (panel.trueScale() && aspect() > 0 && panel.x().range().isEmpty()) {
      // To stay true to scale, a raster shrinks its frame, whereas curves widen their axes below.
      double width = Math.min(data.width, data.height / aspect());
      data.setRect(
          data.x + (data.width - width) / 2,
          data.y + (data.height - width * aspect()) / 2,
          width,
          width * aspect());
    }
    if (panel.trueScale()) {
      double perPixel = Math.max(x.length() / data.width, y.length() / data.height);
      x = x.widened((perPixel * data.width - x.length()) / 2);
      y = y.widened((perPixel * data.height - y.length()) / 2);
    }
    XYPlot plot = plot(Axes.of(panel.x(), x), Axes.of(panel.y(), y));
    plot.getRangeAxis().setTickLabelsVisible(!bare);
    plot.getRangeAxis().setLabel(bare ? "" : panel.y().label());
    addContent(plot, x.length() / data.width, y.length() / data.height);
    draw(g, plot, data);
    new Annotations(g, new Frame(panel, data, x, y)).draw(plate);
    drawTitle(g, letter, cell, data);
    return Optional.of(
        new Frame(panel, g.getTransform().createTransformedShape(data).getBounds2D(), x, y));
  }

  private void drawTitle(Graphics2D g, String letter, Rectangle2D cell, Rectangle2D.Double data) {
    g.setFont(TITLE);
    g.setColor(Palette.INK);
    String title = letter + panel.title();
    while (title.length() > 4
        && g.getFontMetrics().stringWidth(title)
            > cell.getMaxX() - data.x + (panel.raster().isPresent() ? -4 : LEFT / 2)) {
      title = title.substring(0, title.length() - 2).strip() + "…";
    }
    g.drawString(title, (float) data.x, (float) data.y - 7);
  }

  /**
   * The height that this panel needs in a cell of this width. It is infinite if the panel can fill
   * any height.
   */
  double height(double cellWidth) {
    return panel.trueScale() && aspect() > 0
        ? (cellWidth - LEFT - RIGHT) * aspect() + TOP + BOTTOM
        : Double.POSITIVE_INFINITY;
  }

  /**
   * The raster's ratio of height to width, limited so that the labels have room. It is 0 without a
   * raster.
   */
  private double aspect() {
    return panel
        .raster()
        .map(r -> Math.max(0.2, Math.min(1.5, r.y().length() / r.x().length())))
        .orElse(0.0);
  }

  /** Draws the colour bar of a raster, in a cell of its own. */
  static void drawColourBar(Graphics2D g, Raster raster, Colouring colouring, Rectangle2D cell) {
    if (cell.getHeight() - TOP - BOTTOM < 10) {
      return;
    }
    Axis colours = raster.colours();
    Interval range = colouring.placedRange(raster);
    double[] ramp =
        IntStream.range(0, 256)
            .mapToDouble(i -> range.min() + range.length() * (i + 0.5) / 256)
            .map(placed -> colours.isLogarithmic() ? Math.pow(10, placed) : placed)
            .toArray();
    var unit = new Interval(0, 1);
    XYPlot bar = plot(Axes.of(Axis.linear(""), unit), Axes.of(colours, range));
    bar.getDomainAxis().setVisible(false);
    bar.setRangeAxisLocation(AxisLocation.TOP_OR_RIGHT);
    bar.getRenderer()
        .addAnnotation(
            new RasterImage(
                new Raster(unit, range, 1, ramp, new BitSet(), colours), range, colouring),
            Layer.BACKGROUND);
    draw(
        g,
        bar,
        new Rectangle2D.Double(
            cell.getX(), cell.getY() + TOP, 12, cell.getHeight() - TOP - BOTTOM));
  }

  private void addContent(XYPlot plot, double xPerPixel, double yPerPixel) {
    var renderer = (XYLineAndShapeRenderer) plot.getRenderer();
    var points = (DefaultXYDataset) plot.getDataset();
    for (Raster raster : plate.rasters(panel)) {
      Colouring colouring = plate.colouring(raster.colours());
      renderer.addAnnotation(
          new RasterImage(raster, colouring.placedRange(raster), colouring), Layer.BACKGROUND);
    }
    for (Panel.Band band : panel.bands()) {
      plot.addDomainMarker(
          new IntervalMarker(
              band.x().min(), band.x().max(), BAND, new BasicStroke(0), null, null, 1),
          Layer.BACKGROUND);
    }
    if (panel.y().scale() == Axis.Scale.RATIO) {
      plot.addRangeMarker(new ValueMarker(0, Color.GRAY, new BasicStroke(0.8f)), Layer.BACKGROUND);
    }
    for (Series series : panel.series()) {
      Pen pen = Pen.of(series);
      double[] x = Arrays.stream(series.x()).map(v -> Axes.place(panel.x(), v)).toArray();
      double[] y = Arrays.stream(series.y()).map(v -> Axes.place(panel.y(), v)).toArray();
      if (series.style() == Series.Style.AREA) {
        double[] corners =
            IntStream.range(0, 2 * x.length)
                .mapToDouble(i -> (i % 2 == 0 ? x : y)[i / 2])
                .toArray();
        renderer.addAnnotation(
            new XYPolygonAnnotation(corners, pen.stroke(), pen.colour(), pen.fill()),
            Layer.BACKGROUND);
      } else if (series.style() == Series.Style.ARROWS) {
        for (int i = 1; i < x.length; i += 2) {
          addArrow(
              renderer,
              pen,
              new Line2D.Double(x[i - 1], y[i - 1], x[i], y[i]),
              xPerPixel,
              yPerPixel);
        }
      } else {
        int index = points.getSeriesCount();
        points.addSeries(index, new double[][] {x, y});
        renderer.setSeriesPaint(index, pen.colour());
        renderer.setSeriesStroke(index, pen.stroke());
        renderer.setSeriesShape(index, pen.marker(x.length));
        // A curve of one point would not be seen.
        renderer.setSeriesShapesVisible(index, pen.hasMarkers() || x.length == 1);
        renderer.setSeriesLinesVisible(index, !pen.hasMarkers());
      }
    }
  }

  private static void addArrow(
      XYItemRenderer renderer, Pen pen, Line2D.Double shaft, double xPerPixel, double yPerPixel) {
    renderer.addAnnotation(
        new XYLineAnnotation(shaft.x1, shaft.y1, shaft.x2, shaft.y2, pen.stroke(), pen.colour()));
    double heading =
        Math.atan2((shaft.y2 - shaft.y1) / yPerPixel, (shaft.x2 - shaft.x1) / xPerPixel);
    for (double barb : new double[] {heading - 0.45, heading + 0.45}) {
      renderer.addAnnotation(
          new XYLineAnnotation(
              shaft.x2,
              shaft.y2,
              shaft.x2 - 7 * xPerPixel * Math.cos(barb),
              shaft.y2 - 7 * yPerPixel * Math.sin(barb),
              pen.stroke(),
              pen.colour()));
    }
  }

  private Interval range(
      Axis axis,
      Function<Series, double[]> values,
      Function<Raster, Interval> extent,
      double margin) {
    if (panel.raster().isPresent() && axis.range().isEmpty()) {
      return extent.apply(panel.raster().get());
    }
    return Axes.range(
        axis, panel.series().stream().map(values).flatMapToDouble(Arrays::stream), margin);
  }

  private static XYPlot plot(NumberAxis x, NumberAxis y) {
    var renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDrawOutlines(false);
    var plot = new XYPlot(new DefaultXYDataset(), x, y, renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Palette.INK);
    plot.setOutlineStroke(new BasicStroke(0.8f));
    plot.setDomainGridlinePaint(Palette.GRID);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    return plot;
  }

  /**
   * Draws a plot so that its data fill the rectangle. No space is reserved for the axes, so they
   * fall just outside it.
   */
  private static void draw(Graphics2D g, XYPlot plot, Rectangle2D data) {
    // A label that is longer than its side of the panel gets smaller letters.
    double fit =
        (data.getHeight() + 2 * TOP - 6)
            / g.getFontMetrics(Axes.LABEL).stringWidth(plot.getRangeAxis().getLabel() + " ");
    plot.getRangeAxis()
        .setLabelFont(Axes.LABEL.deriveFont((float) (Axes.LABEL.getSize() * Math.min(1, fit))));

    double across =
        (data.getWidth() + LEFT - RIGHT)
            / g.getFontMetrics(Axes.LABEL).stringWidth(plot.getDomainAxis().getLabel() + " ");
    plot.getDomainAxis()
        .setLabelFont(Axes.LABEL.deriveFont((float) (Axes.LABEL.getSize() * Math.min(1, across))));
    var own = (Graphics2D) g.create();
    plot.draw(own, data, null, null, null);
    own.dispose();
  }
}
