package org.ohmbeam.ui.internal.widget;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.ui.internal.session.BackgroundWork;

/**
 * Shows a picture that is drawn in the background. Of several requests in quick succession, only
 * the last is drawn.
 *
 * @param <T> the content to draw
 * @param <D> the finished drawing, with what is needed to pick objects in it
 */
public abstract class PictureCanvas<T, D> extends Canvas {
  private record Request<T>(T content, Point size, int zoom) {}

  private final AtomicReference<@Nullable Request<T>> waiting = new AtomicReference<>();
  private final Job painter;
  private Optional<T> wanted = Optional.empty();
  private Optional<T> shown = Optional.empty();
  private Optional<D> drawing = Optional.empty();
  private Optional<Image> image = Optional.empty();
  private double zoom = 1;
  private String notice = "";
  private String painted = "";
  private boolean faded;
  private long fadedAt;

  protected PictureCanvas(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED);
    Display display = getDisplay();
    GridDataFactory.fillDefaults().grab(true, true).applyTo(this);
    painter = BackgroundWork.job("Drawing", monitor -> render(display));

    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.Resize, event -> request());
    addListener(SWT.Dispose, event -> image.ifPresent(Image::dispose));
  }

  /**
   * Draws the content, in a background job. The size is in points, and the scale is in pixels per
   * point.
   */
  protected abstract D draw(T content, int width, int height, double scale);

  protected abstract BufferedImage imageOf(D drawn, double scale);

  /** Paints what changes too often to be drawn anew, such as a cursor. */
  protected abstract void overlay(GC gc, D drawn);

  /** Shows the content, or nothing, with a notice in the corner. What is out of date is faded. */
  public final void show(Optional<T> content, String text, boolean outOfDate) {
    if (!content.equals(wanted)) {
      wanted = content;
      request();
    }
    if (faded != outOfDate || !notice.equals(text)) {
      fadedAt = faded ? fadedAt : System.nanoTime();
      faded = outOfDate;
      notice = text;
      // While a slider moves, results follow too quickly for fading to be anything but flicker.
      getDisplay().timerExec(outOfDate ? 300 : 0, this::repaintNotice);
    }
  }

  /** What is on the screen. */
  public final Optional<T> shown() {
    return shown;
  }

  public final String notice() {
    return notice;
  }

  public final Optional<D> drawing() {
    return drawing;
  }

  /** The number of pixels of the drawing per point of the canvas. */
  public final double zoom() {
    return zoom;
  }

  private void repaintNotice() {
    if (!isDisposed() && !painted.equals(isPale() + visibleNotice())) {
      redraw();
    }
  }

  private boolean isPale() {
    return faded && System.nanoTime() - fadedAt > 250_000_000;
  }

  private String visibleNotice() {
    return isPale() || !faded || drawing.isEmpty() ? notice : "";
  }

  private void request() {
    Point size = getSize();
    if (wanted.isEmpty()) {
      shown = wanted;
      drawing = Optional.empty();
      redraw();
    } else if (size.x > 0 && size.y > 0) {
      waiting.set(new Request<>(wanted.get(), size, getMonitor().getZoom()));
      painter.schedule();
    }
  }

  private void render(Display display) {
    Request<T> request = waiting.getAndSet(null);
    if (request == null) {
      return;
    }
    D drawn = draw(request.content(), request.size().x, request.size().y, request.zoom() / 100.0);
    BufferedImage picture = imageOf(drawn, request.zoom() / 100.0);
    int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    var data =
        new ImageData(
            picture.getWidth(), picture.getHeight(), 32, new PaletteData(0xff0000, 0xff00, 0xff));
    data.setPixels(0, 0, pixels.length, pixels, 0);
    ImageDataProvider scaled =
        percent ->
            percent == request.zoom()
                ? data
                : data.scaledTo(request.size().x * percent / 100, request.size().y * percent / 100);
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!isDisposed() && wanted.isPresent()) {
              image.ifPresent(Image::dispose);
              image = Optional.of(new Image(display, scaled));
              shown = Optional.of(request.content());
              drawing = Optional.of(drawn);
              zoom = request.zoom() / 100.0;
              redraw();
            }
          });
    }
  }

  /** Pictures are on white paper in every theme, as they are exported. */
  private void paint(GC gc) {
    gc.setBackground(getDisplay().getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(getClientArea());
    boolean pale = isPale();
    painted = pale + visibleNotice();
    if (drawing.isPresent()) {
      gc.setAlpha(pale ? 80 : 255);
      gc.drawImage(image.orElseThrow(), 0, 0);
      gc.setAlpha(255);
      overlay(gc, drawing.get());
    }
    if (!visibleNotice().isEmpty()) {
      Point size = gc.textExtent(notice);
      gc.setForeground(getDisplay().getSystemColor(SWT.COLOR_BLACK));
      gc.setBackground(
          drawing.isPresent()
              ? new org.eclipse.swt.graphics.Color(255, 236, 179)
              : gc.getBackground());
      gc.drawText(
          notice,
          drawing.isPresent() ? 2 : Math.max(2, (getSize().x - size.x) / 2),
          drawing.isPresent() ? getSize().y - size.y - 2 : getSize().y / 3);
    }
  }
}
