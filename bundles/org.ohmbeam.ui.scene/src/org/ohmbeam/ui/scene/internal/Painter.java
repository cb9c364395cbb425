package org.ohmbeam.ui.scene.internal;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Vec3;

/** Paints faces, lines and dots with a depth buffer, and remembers what each pixel shows. */
final class Painter {
  /**
   * Lines and dots are moved towards the eye by this many times their size, so that the face on
   * which they lie does not hide them.
   */
  private static final double LIFT = 2;

  final BufferedImage image;
  final Projection view;
  final double scale;
  private final int width;
  private double[] crossings = new double[0];
  private final int[] pixels;
  private final double[] distances;
  private final @Nullable Object[] owners;

  Painter(int width, int height, double scale, Projection view) {
    this.view = view;
    this.scale = scale;
    image =
        new BufferedImage(
            (int) Math.round(width * scale),
            (int) Math.round(height * scale),
            BufferedImage.TYPE_INT_RGB);
    this.width = image.getWidth();
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    distances = new double[pixels.length];
    owners = new @Nullable Object[pixels.length];
    Arrays.fill(pixels, 0xffffff);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** The image, resampled to the wanted number of pixels per point. */
  BufferedImage shrunkTo(double wanted) {
    if (wanted == scale) {
      return image;
    }
    var small =
        new BufferedImage(
            (int) Math.round(image.getWidth() * wanted / scale),
            (int) Math.round(image.getHeight() * wanted / scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = small.createGraphics();
    g.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    g.drawImage(image, 0, 0, small.getWidth(), small.getHeight(), null);
    g.dispose();
    return small;
  }

  /** The point of the model that a pixel shows, if it shows something opaque. */
  Optional<Vec3> pointAt(int x, int y) {
    return isInside(x, y)
        ? Optional.of(view.point(new Vec3(x, y, distances[y * image.getWidth() + x])))
            .filter(Vec3::isFinite)
        : Optional.empty();
  }

  Optional<Object> ownerAt(int x, int y) {
    return isInside(x, y)
        ? Optional.ofNullable(owners[y * image.getWidth() + x])
        : Optional.empty();
  }

  /** Paints a mesh. Translucent things must be painted after the opaque ones. */
  void paint(Facets mesh) {
    double[] points = mesh.points();
    double[] flat = new double[points.length];
    List<Vec3> rows = List.of(view.right(), view.down(), view.away());
    for (int axis = 0; axis < 3; axis++) {
      Vec3 row = rows.get(axis);
      double shift = view.shift().get(axis);
      for (int n = 0; n < points.length; n += 3) {
        flat[n + axis] =
            row.x() * points[n] + row.y() * points[n + 1] + row.z() * points[n + 2] + shift;
      }
    }
    int[] colour = new int[1];
    Span span =
        (y, from, to, distance, slope) -> {
          for (int index = y * width + from; index < y * width + to; index++) {
            put(
                index,
                distance + slope * (index - y * width),
                colour[0],
                mesh.opacity(),
                mesh.owner());
          }
        };
    for (int face = 0; face < mesh.ends().length; face++) {
      colour[0] = mesh.colours()[face];
      scan(flat, face == 0 ? 0 : 3 * mesh.ends()[face - 1], 3 * mesh.ends()[face], span);
    }
  }

  void paint(Texture texture) {
    Vec3 corner = view.pixel(texture.corner());
    Vec3 across = view.pixel(texture.corner().plus(texture.across())).minus(corner);
    Vec3 down = view.pixel(texture.corner().plus(texture.down())).minus(corner);
    double area = across.x() * down.y() - across.y() * down.x();
    int columns = texture.width();
    int rows = texture.colours().length / columns;
    double[] flat =
        Stream.of(corner, corner.plus(across), corner.plus(across).plus(down), corner.plus(down))
            .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
            .toArray();
    scan(
        flat,
        0,
        flat.length,
        (y, from, to, distance, slope) -> {
          for (int x = from; x < to; x++) {
            int column =
                (int)
                    (columns * ((x - corner.x()) * down.y() - (y - corner.y()) * down.x()) / area);
            int row =
                (int)
                    (rows * ((y - corner.y()) * across.x() - (x - corner.x()) * across.y()) / area);
            int argb =
                texture
                    .colours()[
                    Math.max(0, Math.min(rows - 1, row)) * columns
                        + Math.max(0, Math.min(columns - 1, column))];
            if (argb >>> 24 > 0) {
              put(
                  y * width + x,
                  distance + slope * x,
                  argb,
                  (argb >>> 24) / 255.0,
                  texture.owner());
            }
          }
        });
  }

  /**
   * The pixels of one row from one x to before another, at the distance {@code distance + slope ×
   * x}.
   */
  private interface Span {
    void fill(int y, int from, int to, double distance, double slope);
  }

  /**
   * Cuts a polygon into spans by the even-odd rule. Its corners are the triples from one index to
   * before another.
   */
  private void scan(double[] flat, int first, int end, Span span) {
    double top = Double.POSITIVE_INFINITY;
    double bottom = Double.NEGATIVE_INFINITY;
    for (int n = first; n < end; n += 3) {
      top = Math.min(top, flat[n + 1]);
      bottom = Math.max(bottom, flat[n + 1]);
    }
    crossings = crossings.length < end - first ? new double[end - first] : crossings;
    for (int y = (int) Math.max(0, Math.ceil(top));
        y <= Math.min(image.getHeight() - 1, bottom);
        y++) {
      int count = 0;
      for (int a = first, b = end - 3; a < end; b = a, a += 3) {
        if (flat[a + 1] > y != flat[b + 1] > y) {
          double t = (y - flat[a + 1]) / (flat[b + 1] - flat[a + 1]);
          double x = flat[a] + t * (flat[b] - flat[a]);
          // The crossings are kept in order of x, each with its distance after it.
          int at = count;
          for (; at > 0 && crossings[at - 2] > x; at -= 2) {
            crossings[at] = crossings[at - 2];
            crossings[at + 1] = crossings[at - 1];
          }
          crossings[at] = x;
          crossings[at + 1] = flat[a + 2] + t * (flat[b + 2] - flat[a + 2]);
          count += 2;
        }
      }
      for (int c = 0; c + 3 < count; c += 4) {
        double slope = (crossings[c + 3] - crossings[c + 1]) / (crossings[c + 2] - crossings[c]);
        span.fill(
            y,
            (int) Math.max(0, Math.min(width, Math.ceil(crossings[c]))),
            (int) Math.max(0, Math.min(width, Math.ceil(crossings[c + 2]))),
            crossings[c + 1] - slope * crossings[c],
            slope);
      }
    }
  }

  void line(Vec3 a, Vec3 b, int rgb, Object owner) {
    Vec3 from = view.pixel(a);
    Vec3 to = view.pixel(b);
    int steps = (int) Math.min(20_000, 1 + to.minus(from).horizontal().norm());
    for (int i = 0; i <= steps; i++) {
      spot(between(from, to, i / (double) steps), (int) scale, rgb, owner);
    }
  }

  void dot(Vec3 point, int size, int rgb, Object owner) {
    spot(view.pixel(point), (int) (size * scale), rgb, owner);
  }

  private void spot(Vec3 at, int size, int rgb, Object owner) {
    for (int i = 0; i < size * size; i++) {
      int x = (int) Math.round(at.x()) + i % size - size / 2;
      int y = (int) Math.round(at.y()) + i / size - size / 2;
      if (isInside(x, y)) {
        put(y * width + x, at.z() - LIFT * size, rgb, 1, owner);
      }
    }
  }

  private void put(int index, double distance, int rgb, double opacity, Object owner) {
    if (distance < distances[index] && opacity == 1) {
      pixels[index] = rgb;
      distances[index] = distance;
      owners[index] = owner;
    } else if (distance < distances[index]) {
      int share = (int) (256 * opacity);
      int under = pixels[index];
      pixels[index] =
          ((under & 0xff00ff) * (256 - share) + (rgb & 0xff00ff) * share >>> 8 & 0xff00ff)
              | ((under & 0xff00) * (256 - share) + (rgb & 0xff00) * share >>> 8 & 0xff00);
      owners[index] = owners[index] == null ? owner : owners[index];
    }
  }

  private boolean isInside(int x, int y) {
    return x >= 0 && y >= 0 && x < image.getWidth() && y < image.getHeight();
  }

  private static Vec3 between(Vec3 a, Vec3 b, double t) {
    return a.plus(b.minus(a).times(t));
  }
}
