package org.ohmbeam.plot.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;

/** Lays the panels of a figure out in a grid above one legend, and draws them. */
public final class Figures {
  private static final int PAGE_WIDTH = 1080;
  private static final int ROW_HEIGHT = 330;
  private static final int LEAST_ROW_HEIGHT = 200;
  private static final int LEGEND_HEIGHT = 26;

  private Figures() {}

  /** The figure for a page: at 300 dots an inch it is 183 mm wide, a journal's two columns. */
  public static byte[] png(Figure figure) {
    int rows = (figure.panels().size() + figure.columns() - 1) / figure.columns();
    int width = Math.max(PAGE_WIDTH, 330 * figure.columns());
    double cell = (width - PanelChart.colourBarWidth()) / figure.columns();
    double tallest =
        figure.panels().stream().mapToDouble(p -> new PanelChart(p).height(cell)).max().orElse(0);
    int rowHeight = (int) Math.max(LEAST_ROW_HEIGHT, Math.min(ROW_HEIGHT, tallest));
    BufferedImage image =
        render(figure, figure.columns(), width, rows * rowHeight + LEGEND_HEIGHT, 2);
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The figure for a window of a size in points, with {@code zoom} pixels to the point. */
  public static BufferedImage image(Figure figure, int width, int height, double zoom) {
    int count = figure.panels().size();
    // A low window gets smaller lettering, and if it is wide enough, one row.
    boolean low = height < 200 * count / figure.columns();
    double shrink = low ? 0.85 : 1;
    return render(
        figure,
        low && width >= 200 * count ? count : figure.columns(),
        width / shrink,
        height / shrink,
        zoom * shrink);
  }

  private static BufferedImage render(
      Figure figure, int columns, double width, double height, double zoom) {
    var image =
        new BufferedImage(
            (int) Math.round(width * zoom),
            (int) Math.round(height * zoom),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    try {
      g.setColor(Color.WHITE);
      g.fillRect(0, 0, image.getWidth(), image.getHeight());
      g.scale(zoom, zoom);
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      g.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      drawPanels(g, figure.panels(), columns, width, height - drawLegend(g, figure, width, height));
    } finally {
      g.dispose();
    }
    return image;
  }

  private static void drawPanels(
      Graphics2D g, List<Panel> panels, int columns, double width, double height) {
    int rows = (panels.size() + columns - 1) / columns;
    // Colour bars stand after a column; neighbours on one scale share the bar of the last.
    boolean[] barAfter = new boolean[columns];
    for (int p = 0; p < panels.size(); p++) {
      barAfter[p % columns] |= needsBar(panels, p, columns);
    }
    long bars = IntStream.range(0, columns).filter(c -> barAfter[c]).count();
    double cellWidth = (width - bars * PanelChart.colourBarWidth()) / columns;
    double x = 0;
    for (int p = 0; p < panels.size(); p++) {
      x = p % columns == 0 ? 0 : x;
      double y = p / columns * height / rows;
      var chart = new PanelChart(panels.get(p));
      chart.draw(
          g,
          new Rectangle2D.Double(x, y, cellWidth, height / rows),
          panels.size() > 1 ? "(" + (char) ('a' + p % 26) + ") " : "");
      x += cellWidth;
      if (needsBar(panels, p, columns)) {
        chart.drawColourBar(
            g, new Rectangle2D.Double(x, y, PanelChart.colourBarWidth(), height / rows));
      }
      x += barAfter[p % columns] ? PanelChart.colourBarWidth() : 0;
    }
  }

  private static boolean needsBar(List<Panel> panels, int p, int columns) {
    Optional<Axis> own = panels.get(p).raster().map(Raster::colours);
    boolean shared =
        p + 1 < panels.size()
            && (p + 1) % columns != 0
            && own.flatMap(Axis::range).isPresent()
            && own.equals(panels.get(p + 1).raster().map(Raster::colours));
    // The last of a row that is not full uses the bar above.
    boolean above =
        p + 1 == panels.size()
            && p >= columns
            && (p + 1) % columns != 0
            && own.flatMap(Axis::range).isPresent()
            && own.equals(panels.get(p - p % columns - 1).raster().map(Raster::colours));
    return own.isPresent() && !shared && !above;
  }

  /** Draws each label once along the bottom, and returns the height taken. */
  private static double drawLegend(Graphics2D g, Figure figure, double width, double height) {
    var items = new LegendItemCollection();
    var seen = new HashSet<>(Set.of(""));
    for (Panel panel : figure.panels()) {
      panel.series().stream()
          .filter(s -> seen.add(s.label()))
          .forEach(s -> items.add(Pen.of(s).legend(s.label())));
      panel.bands().stream()
          .filter(band -> seen.add(band.label()))
          .forEach(
              band ->
                  items.add(
                      new LegendItem(
                          band.label(),
                          null,
                          null,
                          null,
                          new Rectangle2D.Double(-7, -5, 14, 10),
                          PanelChart.BAND)));
    }
    if (items.getItemCount() == 0) {
      return 0;
    }
    var legend = new LegendTitle(() -> items);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setItemFont(Axes.LABEL);
    legend.setItemPaint(Palette.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 4, 14));
    Size2D size =
        legend.arrange(g, new RectangleConstraint(new Range(0, width), new Range(0, height)));
    legend.draw(
        g,
        new Rectangle2D.Double(
            (width - size.width) / 2, height - size.height, size.width, size.height));
    return size.height;
  }
}
