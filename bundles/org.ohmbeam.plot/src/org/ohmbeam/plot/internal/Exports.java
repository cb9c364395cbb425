package org.ohmbeam.plot.internal;

import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;

/** Exports a figure as vector graphics, or as a table of the numbers that it shows. */
public final class Exports {
  private Exports() {}

  public static byte[] svg(Plate plate) {
    try {
      var context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setImageHandler(new Rasters());
      var g = new SVGGraphics2D(context, false);
      Dimension page = Figures.page(plate);
      g.setSVGCanvasSize(page);
      Figures.draw(g, plate, plate.figure().columns(), page.width, page.height);
      var text = new StringWriter();
      g.stream(text, true);
      return text.toString().getBytes(StandardCharsets.UTF_8);
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException("Nothing is read or written here", e);
    }
  }

  /** One row for each point of a curve and each cell of a raster, in the units of the axes. */
  public static Table table(Plate plate) {
    Figure figure = plate.figure();
    record Point(Panel panel, String series, double x, double y, double value) {}
    var points = new ArrayList<Point>();
    for (Panel panel : figure.panels()) {
      String label = "";
      for (Series series : panel.series()) {
        // A curve without a label belongs to the one before it.
        label = series.label().isEmpty() ? label : series.label();
        String name =
            series.label().isEmpty()
                ? (label + " " + series.style().name().toLowerCase(Locale.ROOT)).strip()
                : label;
        IntStream.range(0, series.x().length)
            .filter(i -> Double.isFinite(series.y()[i]))
            .forEach(
                i -> points.add(new Point(panel, name, series.x()[i], series.y()[i], Double.NaN)));
      }
      plate
          .rasters(panel)
          .forEach(
              r ->
                  IntStream.range(0, r.values().length)
                      .filter(c -> Double.isFinite(r.values()[c]))
                      .forEach(
                          c ->
                              points.add(
                                  new Point(
                                      panel,
                                      r.colours().label(),
                                      centre(panel.x(), r.x(), c % r.nx(), r.nx()),
                                      centre(panel.y(), r.y(), c / r.nx(), r.ny()),
                                      r.values()[c]))));
    }
    return new Table.Builder()
        .text("panel", i -> points.get(i).panel().title())
        .text("series", i -> points.get(i).series())
        .text("x_axis", i -> points.get(i).panel().x().label())
        .value("x", i -> points.get(i).x())
        .text("y_axis", i -> points.get(i).panel().y().label())
        .value("y", i -> points.get(i).y())
        .value("value", i -> points.get(i).value())
        .build(figure.id(), points.size());
  }

  private static double centre(Axis axis, Interval range, int cell, int cells) {
    double placed = range.min() + range.length() * (cell + 0.5) / cells;
    return axis.isLogarithmic() ? Math.pow(10, placed) : placed;
  }

  /** Embeds rasters with Java's own PNG writer. */
  private static final class Rasters extends ImageHandlerBase64Encoder {
    @Override
    @NonNullByDefault({})
    public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
      try {
        ImageIO.write(image, "png", out);
      } catch (IOException e) {
        throw new SVGGraphics2DIOException(e);
      }
    }
  }
}
