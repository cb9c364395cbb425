package org.ohmbeam.ui.editor.internal;

import java.util.Optional;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.ui.internal.session.BackgroundWork;
import org.ohmbeam.ui.internal.session.Landscape;

/**
 * The section of a cube or of seismic. It is drawn in the background, and stretched over its last
 * place meanwhile.
 */
final class Underlay {
  private final Plane plane;
  private final BackgroundWork<Request, Drawn> painter;

  /** The corners of the visible part of the section, and its size in points. */
  private record Request(Content content, Vec3 first, Vec3 last, int width, int height) {
    Drawn draw(Progress progress) {
      var pixels = new ImageData(width, height, 24, new PaletteData(0xff0000, 0xff00, 0xff));
      pixels.alphaData = new byte[width * height];
      for (int x = 0; x < width; x++) {
        progress.check();
        Vec3 place = first.plus(last.minus(first).times((x + 0.5) / width)).horizontal();
        Optional<float[]> trace =
            content instanceof Seismic seismic
                ? seismic.traceAt(place, Landscape.TRACE_REACH)
                : Optional.empty();
        for (int y = 0; y < height; y++) {
          int argb =
              colour(
                  trace,
                  place.plus(
                      new Vec3(0, 0, first.z() + (last.z() - first.z()) * (y + 0.5) / height)));
          pixels.setPixel(x, y, argb & 0xffffff);
          pixels.alphaData[y * width + x] = (byte) (argb >>> 24);
        }
      }
      return new Drawn(this, pixels);
    }

    private int colour(Optional<float[]> trace, Vec3 point) {
      if (content instanceof Cube cube) {
        return cube.at(point).map(rho -> 0xff000000 | EarthGlyphs.colour(rho)).orElse(0);
      }
      var seismic = (Seismic) content;
      return trace
          .map(own -> seismic.sample(own, point.z()) / seismic.clip())
          .filter(Double::isFinite)
          .map(amplitude -> Landscape.SHADED.at((amplitude + 1) / 2))
          .orElse(0);
    }
  }

  private record Drawn(Request request, ImageData pixels) {}

  Underlay(Control owner, Plane plane, Runnable repaint) {
    this.plane = plane;
    painter = new BackgroundWork<>(owner, "Drawing the section", Request::draw, repaint);
  }

  void show(Optional<Content> content) {
    Rectangle area = plane.area();
    painter.ask(
        content.map(
            own ->
                new Request(
                    own,
                    plane.at(area.getTopLeft()),
                    plane.at(area.getBottomRight()),
                    area.width,
                    area.height)));
  }

  void paint(Graphics g) {
    painter
        .answer()
        .ifPresent(
            drawn -> {
              var image = new Image(Display.getCurrent(), drawn.pixels);
              g.drawImage(
                  image,
                  new Rectangle(0, 0, drawn.pixels.width, drawn.pixels.height),
                  new Rectangle(plane.pixel(drawn.request.first), plane.pixel(drawn.request.last))
                      .resize(-1, -1));
              image.dispose();
            });
  }
}
