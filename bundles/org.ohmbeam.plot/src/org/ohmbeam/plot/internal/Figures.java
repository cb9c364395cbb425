package org.ohmbeam.plot.internal;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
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
  /** The width of a printed figure and the height of a printed base map, in points. */
  public static final int PAGE_WIDTH = 1080;

  public static final int MAP_HEIGHT = 760;
  private static final int ROW_HEIGHT = 330;
  private static final int LEAST_ROW_HEIGHT = 200;
  private static final int LEGEND_HEIGHT = 26;

  private Figures() {}

  /** An image, and where its panels lie in it. */
  public record Picture(BufferedImage image, Plate plate, List<Frame> frames) {}

  /**
   * Draws the figure for print. At 300 dots an inch it is at least 183 mm wide, which is two
   * columns of a journal.
   */
  public static byte[] png(Plate plate) {
    Dimension page = page(plate);
    return png(render(plate, plate.figure().columns(), page.width, page.height, 2).image());
  }

  public static byte[] png(Figure figure) {
    return png(Plate.of(figure));
  }

  public static byte[] png(BufferedImage image) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Draws the figure for a window whose size is given in points, with {@code zoom} pixels to a
   * point.
   */
  public static Picture picture(Plate plate, int width, int height, double zoom) {
    Figure figure = plate.figure();
    int count = figure.panels().size();
    // A low window gets smaller lettering, and if it is wide enough, one row.
    boolean low = height < 200 * count / figure.columns();
    double shrink = low ? 0.85 : 1;
    return render(
        plate,
        low && width >= 190 * count ? count : figure.columns(),
        width / shrink,
        height / shrink,
        zoom * shrink);
  }

  /** The size in points at which the figure is printed. */
  static Dimension page(Plate plate) {
    if (plate.furniture() != Plate.Furniture.NONE) {
      return new Dimension(PAGE_WIDTH, MAP_HEIGHT);
    }
    Figure figure = plate.figure();
    int rows = (figure.panels().size() + figure.columns() - 1) / figure.columns();
    if (figure.panels().stream().anyMatch(Figures::isGap)) {
      return new Dimension(
          Math.max(PAGE_WIDTH, 250 * figure.columns()),
          rows * (LEAST_ROW_HEIGHT + 20) + LEGEND_HEIGHT);
    }
    int width = Math.max(PAGE_WIDTH, 330 * figure.columns());
    double cell = (width - PanelChart.colourBarWidth()) / figure.columns();
    double tallest =
        figure.panels().stream()
            .mapToDouble(p -> new PanelChart(p, plate).height(cell))
            .max()
            .orElse(0);
    return new Dimension(
        width,
        rows * (int) Math.max(LEAST_ROW_HEIGHT, Math.min(ROW_HEIGHT, tallest)) + LEGEND_HEIGHT);
  }

  static List<Frame> draw(Graphics2D g, Plate plate, int columns, double width, double height) {
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, width + 1, height + 1));
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    double above = height - drawLegend(g, plate.figure(), width, height);
    double left = width - plate.barred().size() * PanelChart.colourBarWidth();
    double x = left;
    for (Raster layer : plate.barred()) {
      PanelChart.drawColourBar(
          g,
          layer,
          plate.colouring(layer.colours()),
          new Rectangle2D.Double(x, 0, PanelChart.colourBarWidth(), above));
      x += PanelChart.colourBarWidth();
    }
    return drawPanels(g, plate, columns, left, above);
  }

  private static Picture render(
      Plate plate, int columns, double width, double height, double zoom) {
    var image =
        new BufferedImage(
            (int) Math.round(width * zoom),
            (int) Math.round(height * zoom),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    try {
      g.scale(zoom, zoom);
      return new Picture(image, plate, draw(g, plate, columns, width, height));
    } finally {
      g.dispose();
    }
  }

  private static List<Frame> drawPanels(
      Graphics2D g, Plate plate, int columns, double width, double height) {
    List<Panel> panels = plate.figure().panels();
    int rows = (panels.size() + columns - 1) / columns;
    // A colour bar stands to the right of a column. Neighbours on one scale share the last one's.
    boolean[] barAfter = new boolean[columns];
    for (int p = 0; p < panels.size(); p++) {
      barAfter[p % columns] |= needsBar(panels, p, columns);
    }
    long bars = IntStream.range(0, columns).filter(c -> barAfter[c]).count();
    boolean[] bare = bareColumns(plate, barAfter);
    long labelled = IntStream.range(0, columns).filter(c -> !bare[c]).count();
    double plotWidth =
        (width - bars * PanelChart.colourBarWidth() - labelled * PanelChart.labelWidth()) / columns;
    var frames = new ArrayList<Frame>();
    double x = 0;
    for (int p = 0; p < panels.size(); p++) {
      x = p % columns == 0 ? 0 : x;
      double y = p / columns * height / rows;
      double cellWidth = plotWidth + (bare[p % columns] ? 0 : PanelChart.labelWidth());
      var cell = new Rectangle2D.Double(x, y, cellWidth, height / rows);
      boolean lettered = panels.size() > 1 && panels.stream().noneMatch(Figures::isGap);
      if (!isGap(panels.get(p))) {
        new PanelChart(panels.get(p), plate)
            .draw(g, cell, lettered ? "(" + (char) ('a' + p % 26) + ") " : "", bare[p % columns])
            .ifPresent(frames::add);
      }
      x += cellWidth;
      if (needsBar(panels, p, columns)) {
        Raster raster = panels.get(p).raster().orElseThrow();
        PanelChart.drawColourBar(
            g,
            raster,
            plate.colouring(raster.colours()),
            new Rectangle2D.Double(x, y, PanelChart.colourBarWidth(), height / rows));
      }
      x += barAfter[p % columns] ? PanelChart.colourBarWidth() : 0;
    }
    return frames;
  }

  /** A column whose panels all share the y axis of their left neighbours gives up its labels. */
  private static boolean[] bareColumns(Plate plate, boolean[] barAfter) {
    List<Panel> panels = plate.figure().panels();
    int columns = barAfter.length;
    boolean[] bare = new boolean[columns];
    for (int p = 0; p < panels.size(); p++) {
      bare[p % columns] =
          p % columns > 0
              && (p < columns || bare[p % columns])
              && !barAfter[p % columns - 1]
              && new PanelChart(panels.get(p), plate).sharesYWith(panels.get(p - 1));
    }
    return bare;
  }

  private static boolean needsBar(List<Panel> panels, int p, int columns) {
    Optional<Axis> own = panels.get(p).raster().map(Raster::colours);
    boolean shared =
        p + 1 < panels.size()
            && (p + 1) % columns != 0
            && own.flatMap(Axis::range).isPresent()
            && own.equals(panels.get(p + 1).raster().map(Raster::colours));
    // The last panel of an incomplete row shares the bar at the end of the row above.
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

  /**
   * A panel with nothing in it and no labels leaves its cell empty, as above the diagonal of a
   * corner plot.
   */
  private static boolean isGap(Panel panel) {
    return panel.series().isEmpty()
        && panel.raster().isEmpty()
        && (panel.title() + panel.x().label() + panel.y().label()).isEmpty();
  }
}
