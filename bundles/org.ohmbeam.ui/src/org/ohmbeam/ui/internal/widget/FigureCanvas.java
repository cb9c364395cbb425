package org.ohmbeam.ui.internal.widget;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.plot.internal.Colouring;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.plot.internal.Frame;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/**
 * Shows a figure with the shared cursor, selection and zoom, and reports what the mouse does in it.
 */
public final class FigureCanvas extends PictureCanvas<FigureCanvas.Coloured, Figures.Picture> {
  /** A drag that is shorter than this, in points, is a click. */
  private static final int CLICK = 5;

  /** Something to draw, in the colours that the user has chosen. */
  public record Coloured(Drawable drawable, Map<String, Colouring> colourings) {
    Plate plate(int width, int height) {
      return drawable.plate(width, height).coloured(colourings);
    }
  }

  /** What a drag draws. */
  public enum Pen {
    BOX,
    LASSO,
    LINE
  }

  /**
   * A finished drag.
   *
   * @param index the panel's place in the figure
   * @param from where it began, in the units of the panel's axes
   * @param inside whether a point in those units lies within the box or the lasso
   */
  public record Stroke(
      Panel panel, int index, Point2D from, Point2D to, BiPredicate<Double, Double> inside) {
    public Interval x() {
      return Interval.of(DoubleStream.of(from.getX(), to.getX()));
    }

    public Interval y() {
      return Interval.of(DoubleStream.of(from.getY(), to.getY()));
    }
  }

  /** Receives the clicks and drags in a figure. Points are in the units of the panel's axes. */
  public interface Mouse {
    default void clicked(Panel panel, Point2D at) {}

    default Pen pen() {
      return Pen.BOX;
    }

    /**
     * Returns whether the view has used the drag. If it has not, the drag zooms all linked views.
     */
    default boolean dragged(Stroke stroke) {
      return false;
    }

    /** The wheel asks to scale the visible range by a factor about a point. */
    default void wheeled(Frame frame, Point2D at, double factor) {}

    /** A double click asks to see everything. */
    default void zoomedOut() {}
  }

  private final Supplier<Optional<Session>> session;
  private final Mouse mouse;
  private final List<Point> path = new ArrayList<>();

  public FigureCanvas(Composite parent, Supplier<Optional<Session>> session, Mouse mouse) {
    super(parent);
    this.session = session;
    this.mouse = mouse;
    addListener(
        SWT.MouseDown,
        event -> {
          setFocus();
          path.clear();
          if (event.button == 1) {
            path.add(new Point(event.x, event.y));
          }
        });
    addListener(SWT.MouseUp, event -> released(new Point(event.x, event.y)));
    addListener(SWT.MouseMove, event -> moved(new Point(event.x, event.y)));
    addListener(SWT.MouseExit, event -> link().ifPresent(link -> link.moveCursor(Map.of())));
    addListener(
        SWT.MouseWheel,
        event -> {
          var at = new Point(event.x, event.y);
          frameAt(at)
              .ifPresent(
                  frame -> mouse.wheeled(frame, values(frame, at), event.count > 0 ? 0.8 : 1.25));
        });
    addListener(
        SWT.MouseDoubleClick,
        event -> {
          mouse.zoomedOut();
          link().ifPresent(link -> link.zoomTo(Map.of()));
        });
  }

  /** The figure with its linked axes limited to the shared zoom. */
  public static Figure zoomed(Figure figure, Map<Axis.Quantity, Interval> zoom) {
    UnaryOperator<Axis> limited =
        axis ->
            Link.quantityOf(axis)
                .filter(zoom::containsKey)
                .map(q -> axis.within(Objects.requireNonNull(zoom.get(q)).times(1e-3)))
                .orElse(axis);
    return new Figure(
        figure.id(),
        figure.title(),
        figure.caption(),
        figure.columns(),
        figure.panels().stream()
            .map(p -> p.withAxes(limited.apply(p.x()), limited.apply(p.y())))
            .toList(),
        figure.role());
  }

  /** Shows something in the study's colours; see {@link #show}. */
  public void display(Optional<Drawable> drawable, String notice, boolean outOfDate) {
    show(
        drawable.map(
            own ->
                new Coloured(
                    own, session.get().map(open -> open.looks().colourings()).orElse(Map.of()))),
        notice,
        outOfDate);
  }

  /** The figure on the screen. */
  public Optional<Figure> figure() {
    return drawing().map(picture -> picture.plate().figure());
  }

  @Override
  protected Figures.Picture draw(Coloured content, int width, int height, double scale) {
    return Figures.picture(content.plate(width, height), width, height, scale);
  }

  @Override
  protected BufferedImage imageOf(Figures.Picture picture, double scale) {
    return picture.image();
  }

  @Override
  protected void overlay(GC gc, Figures.Picture picture) {
    gc.setForeground(getDisplay().getSystemColor(SWT.COLOR_BLACK));
    link()
        .ifPresent(
            link -> picture.frames().forEach(frame -> mark(gc, picture.plate(), frame, link)));
    if (path.size() > 1) {
      Point from = path.get(0);
      Point to = path.get(path.size() - 1);
      switch (mouse.pen()) {
        case LASSO ->
            gc.drawPolygon(
                path.stream().flatMapToInt(point -> IntStream.of(point.x, point.y)).toArray());
        case LINE -> gc.drawLine(from.x, from.y, to.x, to.y);
        default -> gc.drawRectangle(from.x, from.y, to.x - from.x, to.y - from.y);
      }
    }
  }

  /** Draws the cursor with the values under it, and the selected station. */
  private void mark(GC gc, Plate plate, Frame frame, Link link) {
    Drawable drawable = shown().orElseThrow().drawable;
    var picked = new HashMap<>(link.cell());
    (plate.figure().role() == Figure.Role.WEIGHTS ? link.shot() : link.receiver())
        .ifPresent(
            station ->
                picked.putAll(
                    Map.of(
                        Axis.Quantity.X,
                        station.position().x(),
                        Axis.Quantity.Y,
                        station.position().y())));
    gc.setAlpha(130);
    lines(gc, frame, drawable.place(frame.panel(), picked));
    gc.setAlpha(255);
    Point2D cursor = drawable.place(frame.panel(), link.cursor());
    gc.setLineStyle(SWT.LINE_DOT);
    lines(gc, frame, cursor);
    gc.setLineStyle(SWT.LINE_SOLID);
    gc.setBackground(getDisplay().getSystemColor(SWT.COLOR_WHITE));
    gc.drawText(
        String.join("\n", plate.valuesAt(frame.panel(), cursor.getX(), cursor.getY())),
        points(frame.area().getX()) + 2,
        points(frame.area().getY()) + 2);
  }

  private void lines(GC gc, Frame frame, Point2D point) {
    Rectangle2D area = frame.area();
    double x = frame.pixelOfX(point.getX());
    double y = frame.pixelOfY(point.getY());
    if (area.contains(x, area.getCenterY())) {
      gc.drawLine(points(x), points(area.getMinY()), points(x), points(area.getMaxY()));
    }
    if (area.contains(area.getCenterX(), y)) {
      gc.drawLine(points(area.getMinX()), points(y), points(area.getMaxX()), points(y));
    }
  }

  private void moved(Point to) {
    if (!path.isEmpty()) {
      path.add(to);
      redraw();
    }
    link()
        .ifPresent(
            link ->
                link.moveCursor(
                    frameAt(to)
                        .map(
                            frame -> {
                              Point2D at = values(frame, to);
                              return shown()
                                  .orElseThrow()
                                  .drawable
                                  .quantities(frame.panel(), at.getX(), at.getY());
                            })
                        .orElse(Map.of())));
  }

  private void released(Point to) {
    if (path.isEmpty()) {
      return;
    }
    Point from = path.get(0);
    List<Point> all = Stream.concat(path.stream(), Stream.of(to)).toList();
    path.clear();
    redraw();
    frameAt(from)
        .ifPresent(
            frame -> {
              if (all.stream()
                  .allMatch(point -> Math.hypot(point.x - from.x, point.y - from.y) < CLICK)) {
                mouse.clicked(frame.panel(), values(frame, from));
                return;
              }
              java.awt.Shape outline = outline(all);
              var stroke =
                  new Stroke(
                      frame.panel(),
                      drawing().orElseThrow().frames().indexOf(frame),
                      values(frame, from),
                      values(frame, to),
                      (x, y) ->
                          outline.contains(frame.pixelOfX(x) / zoom(), frame.pixelOfY(y) / zoom()));
              if (!mouse.dragged(stroke)) {
                link()
                    .ifPresent(
                        link ->
                            zoom(
                                link,
                                stroke,
                                Math.abs(to.x - from.x) >= CLICK,
                                Math.abs(to.y - from.y) >= CLICK));
              }
            });
  }

  /**
   * A lasso that was drawn as a straight line encloses nothing, so it counts as the diagonal of a
   * box.
   */
  private java.awt.Shape outline(List<Point> points) {
    var polygon = new java.awt.Polygon();
    points.forEach(point -> polygon.addPoint(point.x, point.y));
    Point from = points.get(0);
    Point to = points.get(points.size() - 1);
    double length = Math.hypot(to.x - from.x, to.y - from.y);
    var box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(from.x, from.y, to.x, to.y);
    return mouse.pen() == Pen.LASSO
            && points.stream()
                .anyMatch(
                    point ->
                        Line2D.ptSegDist(from.x, from.y, to.x, to.y, point.x, point.y)
                            > 0.15 * length)
        ? polygon
        : box;
  }

  private static void zoom(Link link, Stroke stroke, boolean wide, boolean high) {
    var zoom = new HashMap<>(link.zoom());
    Link.quantityOf(stroke.panel.x())
        .filter(quantity -> wide)
        .ifPresent(quantity -> zoom.put(quantity, stroke.x().times(1000)));
    Link.quantityOf(stroke.panel.y())
        .filter(quantity -> high)
        .ifPresent(quantity -> zoom.put(quantity, stroke.y().times(1000)));
    link.zoomTo(zoom);
  }

  private Optional<Link> link() {
    return session.get().map(Session::link);
  }

  private Optional<Frame> frameAt(Point point) {
    return drawing().stream()
        .flatMap(picture -> picture.frames().stream())
        .filter(frame -> frame.area().contains(point.x * zoom(), point.y * zoom()))
        .findFirst();
  }

  private Point2D values(Frame frame, Point point) {
    return new Point2D.Double(frame.xAt(point.x * zoom()), frame.yAt(point.y * zoom()));
  }

  private int points(double pixels) {
    return (int) Math.round(pixels / zoom());
  }
}
