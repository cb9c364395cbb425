package org.ohmbeam.ui.views.internal;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.plot.internal.Frame;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.widget.PictureCanvas;

/**
 * Shows a figure with the shared cursor, selection and zoom, and reports clicks and boxes in it.
 */
final class FigureCanvas extends PictureCanvas<Figure, Figures.Picture> {
  /**
   * Receives the clicks and boxes in a figure. A click's point is in metres, and a box is in the
   * units of the panel's axes.
   */
  interface Mouse {
    void clicked(Panel panel, Map<Axis.Quantity, Double> point);

    /** Returns whether the view has used the box. If it has not, the box zooms. */
    default boolean boxed(Panel panel, Interval x, Interval y) {
      return false;
    }
  }

  private final Supplier<Optional<Link>> link;
  private final Mouse mouse;
  private Optional<Point> pressed = Optional.empty();
  private Point now = new Point(0, 0);

  FigureCanvas(Composite parent, Supplier<Optional<Link>> link, Mouse mouse) {
    super(parent);
    this.link = link;
    this.mouse = mouse;
    addListener(
        SWT.MouseDown,
        event -> pressed = Optional.of(new Point(event.x, event.y)).filter(p -> event.button == 1));
    addListener(SWT.MouseUp, event -> released(new Point(event.x, event.y)));
    addListener(
        SWT.MouseMove,
        event -> {
          now = new Point(event.x, event.y);
          link.get()
              .ifPresent(
                  l ->
                      l.moveCursor(
                          frameAt(now).map(frame -> quantities(frame, now)).orElse(Map.of())));
        });
    addListener(SWT.MouseExit, event -> link.get().ifPresent(l -> l.moveCursor(Map.of())));
    addListener(SWT.MouseDoubleClick, event -> link.get().ifPresent(l -> l.zoomTo(Map.of())));
  }

  /** The figure with its linked axes limited to the shared zoom. */
  static Figure zoomed(Figure figure, Map<Axis.Quantity, Interval> zoom) {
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

  @Override
  protected Figures.Picture draw(Figure figure, int width, int height, double scale) {
    return Figures.picture(figure, width, height, scale);
  }

  @Override
  protected BufferedImage imageOf(Figures.Picture picture, double scale) {
    return picture.image();
  }

  @Override
  protected void overlay(GC gc, Figures.Picture picture) {
    gc.setForeground(getDisplay().getSystemColor(SWT.COLOR_BLACK));
    link.get()
        .ifPresent(
            l -> {
              var picked = new HashMap<>(l.cell());
              for (Frame frame : picture.frames()) {
                boolean ofShots =
                    shown().filter(figure -> figure.role() == Figure.Role.WEIGHTS).isPresent();
                (ofShots ? l.shot() : l.receiver())
                    .ifPresent(
                        s ->
                            picked.putAll(
                                Map.of(
                                    Axis.Quantity.X,
                                    s.position().x(),
                                    Axis.Quantity.Y,
                                    s.position().y())));
                gc.setLineStyle(SWT.LINE_DOT);
                lines(gc, frame, l.cursor());
                gc.setLineStyle(SWT.LINE_SOLID);
                gc.setAlpha(130);
                lines(gc, frame, picked);
                gc.setAlpha(255);
              }
            });
    pressed.ifPresent(from -> gc.drawRectangle(from.x, from.y, now.x - from.x, now.y - from.y));
  }

  private void lines(GC gc, Frame frame, Map<Axis.Quantity, Double> point) {
    Rectangle2D area = frame.area();
    Function<Axis, Optional<Double>> kilometres =
        axis ->
            Link.quantityOf(axis)
                .flatMap(q -> Optional.ofNullable(point.get(q)))
                .map(metres -> metres / 1000);
    kilometres
        .apply(frame.panel().x())
        .map(frame::pixelOfX)
        .filter(x -> area.contains(x, area.getCenterY()))
        .ifPresent(
            x -> gc.drawLine(points(x), points(area.getMinY()), points(x), points(area.getMaxY())));
    kilometres
        .apply(frame.panel().y())
        .map(frame::pixelOfY)
        .filter(y -> area.contains(area.getCenterX(), y))
        .ifPresent(
            y -> gc.drawLine(points(area.getMinX()), points(y), points(area.getMaxX()), points(y)));
  }

  private void released(Point to) {
    Optional<Point> start = pressed;
    pressed = Optional.empty();
    redraw();
    start.ifPresent(
        from ->
            frameAt(from)
                .ifPresent(
                    frame -> {
                      if (Math.abs(to.x - from.x) < 5) {
                        mouse.clicked(frame.panel(), quantities(frame, from));
                        return;
                      }
                      Interval x =
                          Interval.of(
                              Stream.of(from, to).mapToDouble(p -> frame.xAt(p.x * zoom())));
                      Interval y =
                          Interval.of(
                              Stream.of(from, to).mapToDouble(p -> frame.yAt(p.y * zoom())));
                      if (!mouse.boxed(frame.panel(), x, y)) {
                        link.get()
                            .ifPresent(
                                l -> {
                                  var zoom = new HashMap<>(l.zoom());
                                  Link.quantityOf(frame.panel().x())
                                      .ifPresent(q -> zoom.put(q, x.times(1000)));
                                  Link.quantityOf(frame.panel().y())
                                      .filter(q -> Math.abs(to.y - from.y) >= 5)
                                      .ifPresent(q -> zoom.put(q, y.times(1000)));
                                  l.zoomTo(zoom);
                                });
                      }
                    }));
  }

  private Optional<Frame> frameAt(Point point) {
    return drawing().stream()
        .flatMap(picture -> picture.frames().stream())
        .filter(frame -> frame.area().contains(point.x * zoom(), point.y * zoom()))
        .findFirst();
  }

  private Map<Axis.Quantity, Double> quantities(Frame frame, Point point) {
    var values = new HashMap<Axis.Quantity, Double>();
    Link.quantityOf(frame.panel().x())
        .ifPresent(q -> values.put(q, 1000 * frame.xAt(point.x * zoom())));
    Link.quantityOf(frame.panel().y())
        .ifPresent(q -> values.put(q, 1000 * frame.yAt(point.y * zoom())));
    return values;
  }

  private int points(double pixels) {
    return (int) Math.round(pixels / zoom());
  }
}
