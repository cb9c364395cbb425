package org.ohmbeam.ui.editor.internal;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PointList;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.ui.internal.session.Link;

/**
 * Paints a glyph. The figure is as large as the plane, but the mouse hits it only where something
 * is drawn.
 */
final class GlyphFigure extends Figure {
  private static final int REACH = 4;

  private final Plane plane;
  private Glyph glyph = Glyph.NONE;
  private List<PointList> paths = List.of();

  /**
   * One station for each pixel that has any, so that thousands of stations cost no more than the
   * screen can show.
   */
  private Map<Point, Link.Station> marks = Map.of();

  private String label = "";
  private boolean selected;
  private Object drawn = "";

  private final Underlay underlay;

  GlyphFigure(Control owner, Plane plane) {
    this.plane = plane;
    underlay = new Underlay(owner, plane, this::repaint);
  }

  static Color colour(int rgb) {
    return new Color(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255);
  }

  Glyph glyph() {
    return glyph;
  }

  void show(Glyph next, String name, boolean isSelected) {
    Object look =
        List.of(
            next.rgb(),
            next.picture(),
            plane.track(),
            next.paths(),
            next.stations(),
            name,
            isSelected,
            plane.rangeU(),
            plane.rangeV(),
            plane.area());
    glyph = next;
    if (look.equals(drawn)) {
      return;
    }
    drawn = look;
    underlay.show(next.picture());
    label = name;
    selected = isSelected;
    paths =
        next.paths().stream()
            .map(
                path -> {
                  var points = new PointList();
                  path.forEach(point -> points.addPoint(plane.pixel(point)));
                  return points;
                })
            .toList();
    // A tree map is used because the hash codes of points in a row collide.
    marks = new TreeMap<>(Comparator.<Point>comparingInt(p -> p.y).thenComparingInt(p -> p.x));
    for (Link.Station station : next.stations()) {
      Point pixel = plane.pixel(station.position());
      if (plane.area().contains(pixel)) {
        marks.putIfAbsent(pixel, station);
      }
    }
    setBounds(plane.area());
    repaint();
  }

  /** The station under a point, if there is one. */
  Optional<Link.Station> stationAt(Point point) {
    return marks.entrySet().stream()
        .filter(mark -> mark.getKey().getDistance(point) <= REACH + 1)
        .min(Comparator.comparingDouble(mark -> mark.getKey().getDistance(point)))
        .map(Map.Entry::getValue);
  }

  /** A layer is hit only on its top, so that a drag inside it moves the view. */
  @Override
  public boolean containsPoint(int x, int y) {
    for (PointList path : paths) {
      int[] p = path.toIntArray();
      int edges =
          glyph.style() == Glyph.Style.LAYER
              ? path.size() - 3
              : path.size() - (glyph.style() == Glyph.Style.BODY ? 0 : 1);
      boolean inside = false;
      for (int i = 0; i < edges; i++) {
        int j = (i + 1) % path.size();
        if (Line2D.ptSegDist(p[2 * i], p[2 * i + 1], p[2 * j], p[2 * j + 1], x, y) <= REACH) {
          return true;
        }
        inside ^=
            p[2 * i + 1] > y != p[2 * j + 1] > y
                && x
                    < p[2 * i]
                        + (double) (p[2 * j] - p[2 * i])
                            * (y - p[2 * i + 1])
                            / (p[2 * j + 1] - p[2 * i + 1]);
      }
      if (inside && glyph.style() == Glyph.Style.BODY) {
        return true;
      }
    }
    return stationAt(new Point(x, y)).isPresent();
  }

  @Override
  @NonNullByDefault({})
  protected void paintFigure(Graphics g) {
    boolean filled = glyph.style() == Glyph.Style.LAYER || glyph.style() == Glyph.Style.BODY;
    underlay.paint(g);
    g.setAntialias(SWT.ON);
    g.setBackgroundColor(colour(glyph.rgb()));
    g.setForegroundColor(colour(filled ? 0x222222 : glyph.rgb()));
    g.setLineWidth(selected ? 2 : 1);
    paths.forEach(path -> paintPath(g, path, filled));
    paintStations(g);
    paintLabel(g, filled);
  }

  private void paintPath(Graphics g, PointList path, boolean filled) {
    if (filled) {
      g.fillPolygon(path);
    }
    g.setLineStyle(
        glyph.style() == Glyph.Style.BOX
            ? SWT.LINE_DASH
            : glyph.style() == Glyph.Style.TRACK ? SWT.LINE_DOT : SWT.LINE_SOLID);
    if (glyph.style() == Glyph.Style.BODY) {
      g.drawPolygon(path);
    } else if (glyph.style() == Glyph.Style.LAYER) {
      g.drawPolyline(Arrays.copyOf(path.toIntArray(), 2 * (path.size() - 2)));
    } else {
      g.drawPolyline(path);
    }
    if (glyph.style() == Glyph.Style.SHOTS) {
      arrow(g, path.getFirstPoint(), path.getLastPoint());
    }
  }

  /** Shots are dots and receivers are triangles, unless there are too many to tell apart. */
  private void paintStations(Graphics g) {
    g.setAntialias(marks.size() > 500 ? SWT.OFF : SWT.ON);
    for (Point p : marks.keySet()) {
      if (marks.size() > 500) {
        g.fillRectangle(p.x - 1, p.y - 1, 2, 2);
      } else if (glyph.style() == Glyph.Style.SHOTS) {
        g.fillOval(p.x - 2, p.y - 2, 5, 5);
      } else {
        g.fillPolygon(new int[] {p.x - 3, p.y - 3, p.x + 4, p.y - 3, p.x, p.y + 4});
      }
    }
  }

  private void paintLabel(Graphics g, boolean filled) {
    if (glyph.style() == Glyph.Style.LOG && !paths.isEmpty()) {
      g.drawText(
          label, paths.get(0).getFirstPoint().getTranslated(6, -g.getFontMetrics().getHeight()));
    }
    if (filled && !paths.isEmpty()) {
      Rectangle room = paths.get(0).getBounds().getIntersection(plane.area());
      int height = g.getFontMetrics().getHeight();
      if (glyph.style() == Glyph.Style.LAYER) {
        g.drawText(label, room.x + 4, Math.max(0, paths.get(0).getFirstPoint().y) + 2);
      } else if (room.height >= height && room.width > 40) {
        g.drawText(
            label,
            room.getCenter().x - FigureUtilities.getTextWidth(label, getFont()) / 2,
            room.y + Math.min(room.height / 6, (room.height - height) / 2));
      }
    }
  }

  /** Draws an arrowhead in the direction of the tow, which is also that of the current. */
  private static void arrow(Graphics g, Point from, Point to) {
    double heading = Math.atan2(to.y - from.y, to.x - from.x);
    IntFunction<int[]> corner =
        i ->
            new int[] {
              to.x + (int) Math.round((i == 0 ? 11 : 5) * Math.cos(heading + i * 1.3)),
              to.y + (int) Math.round((i == 0 ? 11 : 5) * Math.sin(heading + i * 1.3))
            };
    g.fillPolygon(IntStream.of(-1, 0, 1).flatMap(i -> Arrays.stream(corner.apply(i))).toArray());
  }
}
