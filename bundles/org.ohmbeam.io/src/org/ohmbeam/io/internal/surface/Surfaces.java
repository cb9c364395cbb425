package org.ohmbeam.io.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.quadedge.LocateFailureException;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.io.internal.ContentSummary;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.CellValues;

/**
 * Grids the picks of a horizon. A node outside the picks takes the depth of the nearest node that
 * has one.
 */
public final class Surfaces {
  public static final Parameter SPACING =
      Parameter.number(
              "spacing",
              "m",
              1e-3,
              1e6,
              "The spacing at which scattered or turned points are gridded.")
          .labelled("Grid spacing");
  private static final int MOST_ALONG = 2000;
  private static final int MOST_TRIANGULATED = 200_000;

  private Surfaces() {}

  /** Whether a value is one of those by which programs mark a missing depth. */
  static boolean isNull(double z) {
    return Double.isNaN(z) || Math.abs(z) >= 99_999 || z == -999.25 || z == -9999;
  }

  /**
   * Makes a surface in the model's frame from points in a file's own frame.
   *
   * @param z "depth" or "elevation" if the file says which, and otherwise empty
   */
  public static Surface imported(Reading reading, List<Vec3> raw, String z, String unit) {
    List<Vec3> known = raw.stream().filter(p -> !isNull(p.z())).toList();
    if (known.isEmpty()) {
      throw new InputException("no point has a depth");
    }
    if (known.size() < raw.size()) {
      reading.note("%s of %s points have no value.", raw.size() - known.size(), raw.size());
    }
    Interval range = Interval.of(known.stream().mapToDouble(Vec3::z));
    String guess = range.max() <= 0 ? "elevation" : "depth";
    if (z.isEmpty() && !reading.isGiven(FormatParameters.Z)) {
      reading.warn(
          "the file does not say whether z is up or down. It runs from %s and was read as %s; set 'z' to be sure.",
          ContentSummary.range(range), guess);
    }
    Placement place = reading.place(z.isEmpty() ? guess : z, unit, known.get(known.size() / 2));
    List<Vec3> picks = known.stream().map(place::point).toList();
    warnIfTiny(reading, picks);
    if (!picks.stream().allMatch(p -> p.norm() < 1e9)) {
      throw new InputException("a point lies nowhere, or more than 1e9 m away");
    }
    return grid(reading, picks).withPicks(picks);
  }

  /**
   * A horizon that is steeper than a cliff from end to end, or no wider than a room, is hardly in
   * metres.
   */
  private static void warnIfTiny(Reading reading, List<Vec3> picks) {
    IntToDoubleFunction extent =
        axis -> Interval.of(picks.stream().mapToDouble(p -> p.get(axis))).length();
    double width = Math.hypot(extent.applyAsDouble(0), extent.applyAsDouble(1));
    if (width > 0
        && width < 100
        && (width < 10 || extent.applyAsDouble(2) > 2 * width)
        && !reading.isGiven(FormatParameters.LENGTH_UNIT)) {
      reading.warn(
          "the surface is only %s m across. For longitude and latitude in degrees, set 'crs' to 4326; for kilometres, set 'length-unit'.",
          Numbers.rounded(width, 3));
    }
  }

  private static Surface grid(Reading reading, List<Vec3> picks) {
    double[] x = distinct(picks, 0);
    double[] y = distinct(picks, 1);
    boolean lattice =
        (double) x.length * y.length <= Math.min(Limits.NODES, 8.0 * picks.size())
            && !reading.isGiven(SPACING)
            && ((double) x.length * y.length <= picks.size()
                || picks.size() > 3 * Math.max(x.length, y.length));
    if (!lattice) {
      var xs = new Interval(x[0], x[x.length - 1]);
      var ys = new Interval(y[0], y[y.length - 1]);
      double least = Math.max(1e-3, Math.max(xs.length(), ys.length()) / MOST_ALONG);
      double step =
          Math.max(
              least,
              reading.choose(
                  SPACING,
                  Double.parseDouble(
                      Numbers.rounded(
                          Math.max(
                              least,
                              Math.sqrt(xs.length() * ys.length() / Math.max(picks.size(), 2500))
                                  / 2),
                          2))));
      x = CellValues.even(xs, (int) Math.ceil(xs.length() / step));
      y = CellValues.even(ys, (int) Math.ceil(ys.length() / step));
      reading.note("The points were interpolated linearly, every %s m.", step);
    }
    double[] depths = new double[x.length * y.length];
    Arrays.fill(depths, Double.NaN);
    var thinned = new ArrayList<Vec3>();
    for (Vec3 pick : picks) {
      int node = nearest(x, pick.x()) + x.length * nearest(y, pick.y());
      if (Double.isNaN(depths[node])) {
        depths[node] = pick.z();
        thinned.add(pick);
      } else if (lattice && depths[node] != pick.z()) {
        throw new InputException(
            "there are two depths at x = %s, y = %s, and a surface has one"
                .formatted(Numbers.exact(pick.x()), Numbers.exact(pick.y())));
      }
    }
    // More points than this are about as dense as the nodes, so each node just takes the nearest.
    if (!lattice && thinned.size() <= MOST_TRIANGULATED) {
      interpolate(thinned, x, y, depths, reading.progress);
    }
    fill(depths, x.length);
    return new Surface(twoOrMore(x), twoOrMore(y), widened(depths, x.length, y.length));
  }

  private static double[] distinct(List<Vec3> picks, int axis) {
    double[] all = picks.stream().mapToDouble(p -> p.get(axis)).sorted().toArray();
    return IntStream.range(0, all.length)
        .filter(n -> n == 0 || all[n] > all[n - 1])
        .mapToDouble(n -> all[n])
        .toArray();
  }

  private static int nearest(double[] nodes, double at) {
    int below = Grid.intervalAt(nodes, at);
    return nodes.length > 1 && nodes[below + 1] - at < at - nodes[below] ? below + 1 : below;
  }

  /** Interpolates the depths at the nodes linearly, within the Delaunay triangles of the picks. */
  private static void interpolate(
      List<Vec3> picks, double[] x, double[] y, double[] depths, Progress progress) {
    var builder = new DelaunayTriangulationBuilder();
    builder.setSites(
        picks.stream().map(p -> new Coordinate(p.x() - x[0], p.y() - y[0], p.z())).toList());
    List<?> triangles;
    try {
      triangles = builder.getSubdivision().getTriangleCoordinates(false);
    } catch (LocateFailureException e) {
      progress.warn("The points could not be triangulated, so each node takes the nearest.");
      return;
    }
    for (Object triangle : triangles) {
      progress.check();
      Coordinate[] c = (Coordinate[]) Objects.requireNonNull(triangle);
      Interval xs = Interval.of(Stream.of(c).mapToDouble(p -> p.x + x[0]));
      Interval ys = Interval.of(Stream.of(c).mapToDouble(p -> p.y + y[0]));
      double area = (c[1].x - c[0].x) * (c[2].y - c[0].y) - (c[2].x - c[0].x) * (c[1].y - c[0].y);
      for (int j = nearest(y, ys.min()); j <= nearest(y, ys.max()); j++) {
        for (int i = nearest(x, xs.min()), last = nearest(x, xs.max()); i <= last; i++) {
          double dx = x[i] - x[0] - c[0].x;
          double dy = y[j] - y[0] - c[0].y;
          double a = (dx * (c[2].y - c[0].y) - (c[2].x - c[0].x) * dy) / area;
          double b = ((c[1].x - c[0].x) * dy - dx * (c[1].y - c[0].y)) / area;
          if (Math.min(a, b) >= -1e-9 && a + b <= 1 + 1e-9) {
            depths[i + x.length * j] = c[0].z + a * (c[1].z - c[0].z) + b * (c[2].z - c[0].z);
          }
        }
      }
    }
  }

  /** Spreads the known depths outwards, a ring of nodes at a time. */
  private static void fill(double[] depths, int nx) {
    int[] queue = new int[depths.length];
    int end = 0;
    for (int n = 0; n < depths.length; n++) {
      if (!Double.isNaN(depths[n])) {
        queue[end++] = n;
      }
    }
    for (int next = 0; next < end; next++) {
      int n = queue[next];
      for (int other :
          new int[] {n % nx > 0 ? n - 1 : -1, n % nx < nx - 1 ? n + 1 : -1, n - nx, n + nx}) {
        if (other >= 0 && other < depths.length && Double.isNaN(depths[other])) {
          depths[other] = depths[n];
          queue[end++] = other;
        }
      }
    }
  }

  /**
   * Widens an axis of one node to two that are 200 km apart, because a profile has the same depth
   * at any distance from its line.
   */
  private static double[] twoOrMore(double[] nodes) {
    return nodes.length > 1 ? nodes : new double[] {nodes[0] - 1e5, nodes[0] + 1e5};
  }

  private static double[] widened(double[] depths, int nx, int ny) {
    int wide = Math.max(2, nx);
    return IntStream.range(0, wide * Math.max(2, ny))
        .mapToDouble(n -> depths[n % wide % nx + nx * (n / wide % ny)])
        .toArray();
  }
}
