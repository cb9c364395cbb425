package org.ohmbeam.ui.editor.internal;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.plot.internal.Ticks;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/**
 * The background of a plane with its axes. Over the glyphs it also paints the colour bar and the
 * picked stations.
 */
final class PlaneFigure extends Figure {
  private final Plane plane;
  private final Session session;
  private final GridOverlay overlay;
  private final Link link;

  /** The box that is being dragged round several objects. */
  private Optional<Rectangle> marquee = Optional.empty();

  PlaneFigure(Plane plane, Session session, GridOverlay overlay) {
    this.overlay = overlay;
    this.plane = plane;
    this.session = session;
    link = session.link();
  }

  void showMarquee(Optional<Rectangle> box) {
    marquee = box;
    repaint();
  }

  @Override
  public Dimension getPreferredSize(int width, int height) {
    return new Dimension(1, 1);
  }

  @Override
  @NonNullByDefault({})
  protected void paintFigure(Graphics g) {
    g.setBackgroundColor(GlyphFigure.colour(0xffffff));
    g.fillRectangle(getBounds());
    Rectangle area = plane.area();
    for (double u : Ticks.within(plane.rangeU(), 50 * plane.perPointU())) {
      int x = plane.pixel(plane.at(u, 0)).x;
      g.setForegroundColor(GlyphFigure.colour(0xe6e6e6));
      g.drawLine(x, 0, x, area.bottom());
      g.setForegroundColor(GlyphFigure.colour(0x222222));
      g.drawLine(x, area.bottom(), x, area.bottom() + 2);
      g.drawText(kilometres(u), x - width(kilometres(u)) / 2, area.bottom() + 2);
    }
    for (double v : Ticks.within(plane.rangeV(), 32 * plane.perPointV())) {
      int y = plane.pixel(plane.at(0, v)).y;
      g.setForegroundColor(GlyphFigure.colour(0xe6e6e6));
      g.drawLine(area.x, y, area.right(), y);
      g.setForegroundColor(GlyphFigure.colour(0x222222));
      g.drawLine(area.x - 3, y, area.x, y);
      g.drawText(
          kilometres(v), area.x - 5 - width(kilometres(v)), y - g.getFontMetrics().getHeight() / 2);
    }
  }

  @Override
  @NonNullByDefault({})
  protected void paintBorder(Graphics g) {
    Rectangle area = plane.area();
    g.setForegroundColor(GlyphFigure.colour(0x222222));
    g.setBackgroundColor(GlyphFigure.colour(0xffffff));
    g.drawRectangle(area.x, -1, area.width, area.height + 1);
    g.clipRect(new Rectangle(area.x + 1, area.y, area.width - 1, area.height));
    overlay.paint(g, plane);
    String title =
        plane.isSection
            ? "Section: "
                + (plane.followsX() ? "x" : "distance")
                + " and depth in km, ×"
                + Numbers.rounded(plane.exaggeration(), 2)
            : "Map: x and y in km";
    g.fillText(" " + title + " ", area.x + 1, area.bottom() - g.getFontMetrics().getHeight());
    if (plane.isSection) {
      colourBar(g, area.right() - 14, area.bottom() - 108);
    } else {
      session
          .study()
          .map(Study::getGeoreference)
          .ifPresent(place -> north(g, area.right() - 24, 24, Moves.get(place, "bearing")));
    }
    g.setLineStyle(SWT.LINE_DOT);
    marquee.ifPresent(g::drawRectangle);
    Map<Axis.Quantity, Double> cursor = link.cursor();
    Optional.ofNullable(cursor.get(Axis.Quantity.X))
        .or(() -> Optional.ofNullable(cursor.get(Axis.Quantity.MIDPOINT)))
        .map(x -> new Vec3(x, plane.followsX() ? 0 : link.point().y(), 0))
        .filter(Vec3::isFinite)
        .map(point -> plane.pixel(point).x)
        .ifPresent(x -> g.drawLine(x, 0, x, area.bottom()));
    Optional.ofNullable(cursor.get(plane.isSection ? Axis.Quantity.DEPTH : Axis.Quantity.Y))
        .map(v -> plane.pixel(plane.at(0, v)).y)
        .ifPresent(y -> g.drawLine(area.x, y, area.right(), y));
    g.setLineStyle(SWT.LINE_SOLID);
    g.setLineWidth(2);
    g.setAntialias(SWT.ON);
    for (Link.Station station :
        Stream.concat(link.shot().stream(), link.receiver().stream()).toList()) {
      Point at = plane.pixel(station.position());
      g.drawOval(at.x - 6, at.y - 6, 12, 12);
      g.drawText(station.name(), at.x - width(station.name()) / 2, at.y + 7);
    }
  }

  /**
   * Draws an arrow that points north. The map itself keeps x to the right, since objects are placed
   * by x and y.
   */
  private void north(Graphics g, int x, int y, double bearing) {
    Vec3 way = Vec3.direction(-bearing, 0);
    g.drawLine(
        x - (int) (14 * way.x()),
        y - (int) (14 * way.y()),
        x + (int) (7 * way.x()),
        y + (int) (7 * way.y()));
    g.drawText(
        "N",
        x + (int) (14 * way.x()) - width("N") / 2,
        y + (int) (14 * way.y()) - g.getFontMetrics().getHeight() / 2);
  }

  private void colourBar(Graphics g, int x, int top) {
    g.fillRectangle(x - 38, top - 22, 53, 112);
    g.drawText("ρv Ω·m", x + 10 - width("ρv Ω·m"), top - 22);
    for (int step = 0; step <= 80; step++) {
      double resistivity = Math.pow(10, 3 - step / 20.0);
      g.setBackgroundColor(GlyphFigure.colour(EarthGlyphs.colour(resistivity)));
      g.fillRectangle(x, top + step, 9, 1);
      if (step % 20 == 0) {
        g.drawText(
            Numbers.brief(resistivity), x - 3 - width(Numbers.brief(resistivity)), top + step - 7);
      }
    }
  }

  private int width(String text) {
    return FigureUtilities.getTextWidth(text, getFont());
  }

  private static String kilometres(double metres) {
    return Numbers.brief(metres / 1000).replace('-', '−');
  }
}
