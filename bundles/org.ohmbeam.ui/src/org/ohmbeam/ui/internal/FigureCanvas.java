package org.ohmbeam.ui.internal;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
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
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.plot.internal.Figures;

/** Shows a figure. It is drawn in the background, and only the last of a burst is. */
public final class FigureCanvas extends Canvas {
  private record Request(Figure figure, Point size, int zoom) {}

  private final AtomicReference<@Nullable Request> waiting = new AtomicReference<>();
  private final Job painter;
  private Optional<Figure> wanted = Optional.empty();
  private Optional<Figure> shown = Optional.empty();
  private @Nullable Image image;
  private boolean faded;

  public FigureCanvas(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED);
    Display display = getDisplay();
    setBackground(display.getSystemColor(SWT.COLOR_WHITE));
    painter = Job.createSystem("Drawing a figure", (ICoreRunnable) monitor -> render(display));
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.Resize, event -> request());
    addListener(SWT.Dispose, event -> replace(null));
  }

  /** Shows the figure, or nothing. One that is out of date is faded. */
  public void show(Optional<Figure> figure, boolean outOfDate) {
    if (!figure.equals(wanted)) {
      wanted = figure;
      request();
    }
    if (faded != outOfDate) {
      faded = outOfDate;
      // While a slider moves, results follow too quickly for fading to be anything but flicker.
      getDisplay().timerExec(outOfDate ? 400 : 0, this::redrawIfAlive);
    }
  }

  /** The figure that is on the screen. */
  public Optional<Figure> shown() {
    return shown;
  }

  private void redrawIfAlive() {
    if (!isDisposed()) {
      redraw();
    }
  }

  private void request() {
    Point size = getSize();
    if (wanted.isEmpty()) {
      shown = wanted;
      replace(null);
      redraw();
    } else if (size.x > 0 && size.y > 0) {
      waiting.set(new Request(wanted.get(), size, getMonitor().getZoom()));
      painter.schedule();
    }
  }

  private void render(Display display) {
    Request request = waiting.getAndSet(null);
    if (request == null) {
      return;
    }
    Figure figure = request.figure();
    BufferedImage drawn =
        Figures.image(figure, request.size().x, request.size().y, request.zoom() / 100.0);
    int[] pixels = ((DataBufferInt) drawn.getRaster().getDataBuffer()).getData();
    var data =
        new ImageData(
            drawn.getWidth(), drawn.getHeight(), 32, new PaletteData(0xff0000, 0xff00, 0xff));
    data.setPixels(0, 0, pixels.length, pixels, 0);
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!isDisposed() && wanted.isPresent()) {
              replace(new Image(display, (ImageDataProvider) zoom -> scaled(data, request, zoom)));
              shown = Optional.of(figure);
              redraw();
            }
          });
    }
  }

  private static ImageData scaled(ImageData data, Request request, int zoom) {
    return zoom == request.zoom()
        ? data
        : data.scaledTo(request.size().x * zoom / 100, request.size().y * zoom / 100);
  }

  private void paint(GC gc) {
    Image current = image;
    if (current != null) {
      gc.setAlpha(faded ? 90 : 255);
      gc.drawImage(current, 0, 0);
    }
  }

  private void replace(@Nullable Image next) {
    Image old = image;
    image = next;
    if (old != null) {
      old.dispose();
    }
  }
}
