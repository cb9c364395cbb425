package org.ohmbeam.ui.scene.internal;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.plot.internal.Palette;

/** Paints faces, lines and dots with a depth buffer, and remembers what each pixel shows. */
final class Painter {
  /**
   * Lines and dots are moved towards the eye by this many times their size, so that the face on
   * which they lie does not hide them.
   */
  private static final double LIFT = 2;

  final BufferedImage image;
  private final UnaryOperator<Vec3> view;
  final double scale;
  private final int[] pixels;
  private final double[] distances;
  private final @Nullable Object[] owners;

  Painter(int width, int height, double scale, UnaryOperator<Vec3> view) {
    this.view = view;
    this.scale = scale;
    image =
        new BufferedImage(
            (int) Math.round(width * scale),
            (int) Math.round(height * scale),
            BufferedImage.TYPE_INT_RGB);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    distances = new double[pixels.length];
    owners = new @Nullable Object[pixels.length];
    Arrays.fill(pixels, 0xffffff);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** The image, resampled to the wanted number of pixels per point. */
  BufferedImage shrunkTo(double wanted) {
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

  Vec3 pixel(Vec3 point) {
    return view.apply(point);
  }

  Optional<Object> ownerAt(int x, int y) {
    return isInside(x, y)
        ? Optional.ofNullable(owners[y * image.getWidth() + x])
        : Optional.empty();
  }

  /**
   * Paints a flat polygon. Translucent faces must be painted after the opaque ones.
   *
   * @param colour gives the RGB colour at a point of the model, or -1 to leave a hole
   */
  void face(List<Vec3> corners, ToIntFunction<Vec3> colour, double opacity, Object owner) {
    List<Vec3> flat = corners.stream().map(view).toList();
    Interval rows = Interval.of(flat.stream().mapToDouble(Vec3::y));
    for (int y = (int) Math.max(0, Math.ceil(rows.min()));
        y <= Math.min(image.getHeight() - 1, rows.max());
        y++) {
      // Each crossing of this row of pixels with the outline is kept in screen and model
      // coordinates.
      var crossings = new ArrayList<Vec3[]>();
      for (int i = 0; i < flat.size(); i++) {
        int j = (i + 1) % flat.size();
        if (flat.get(i).y() > y != flat.get(j).y() > y) {
          double t = (y - flat.get(i).y()) / (flat.get(j).y() - flat.get(i).y());
          crossings.add(
              new Vec3[] {
                between(flat.get(i), flat.get(j), t), between(corners.get(i), corners.get(j), t)
              });
        }
      }
      crossings.sort(Comparator.comparingDouble(c -> c[0].x()));
      for (int c = 0; c + 1 < crossings.size(); c += 2) {
        Vec3[] from = crossings.get(c);
        Vec3[] to = crossings.get(c + 1);
        for (int x = (int) Math.max(0, Math.ceil(from[0].x()));
            x < Math.min(image.getWidth(), to[0].x());
            x++) {
          double t = (x - from[0].x()) / (to[0].x() - from[0].x());
          double distance = from[0].z() + t * (to[0].z() - from[0].z());
          if (distance < distances[y * image.getWidth() + x]) {
            put(x, y, distance, colour.applyAsInt(between(from[1], to[1], t)), opacity, owner);
          }
        }
      }
    }
  }

  void line(Vec3 a, Vec3 b, int rgb, Object owner) {
    Vec3 from = view.apply(a);
    Vec3 to = view.apply(b);
    int steps = (int) Math.min(20_000, 1 + to.minus(from).horizontal().norm());
    for (int i = 0; i <= steps; i++) {
      spot(between(from, to, i / (double) steps), (int) scale, rgb, owner);
    }
  }

  void dot(Vec3 point, int size, int rgb, Object owner) {
    spot(view.apply(point), (int) (size * scale), rgb, owner);
  }

  private void spot(Vec3 at, int size, int rgb, Object owner) {
    for (int i = 0; i < size * size; i++) {
      int x = (int) Math.round(at.x()) + i % size - size / 2;
      int y = (int) Math.round(at.y()) + i / size - size / 2;
      if (isInside(x, y) && at.z() - LIFT * size <= distances[y * image.getWidth() + x]) {
        put(x, y, at.z() - LIFT * size, rgb & 0xffffff, 1, owner);
      }
    }
  }

  private void put(int x, int y, double distance, int rgb, double opacity, Object owner) {
    int index = y * image.getWidth() + x;
    if (rgb != -1) {
      pixels[index] = opacity == 1 ? rgb : Palette.mix(pixels[index], rgb, opacity);
      distances[index] = opacity == 1 ? distance : distances[index];
      owners[index] = opacity == 1 || owners[index] == null ? owner : owners[index];
    }
  }

  private boolean isInside(int x, int y) {
    return x >= 0 && y >= 0 && x < image.getWidth() && y < image.getHeight();
  }

  private static Vec3 between(Vec3 a, Vec3 b, double t) {
    return a.plus(b.minus(a).times(t));
  }
}
