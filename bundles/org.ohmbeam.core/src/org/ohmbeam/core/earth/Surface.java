package org.ohmbeam.core.earth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * A surface such as the seabed or a horizon, which gives a depth for each point of the map. It is
 * bilinear between the nodes of a grid, and keeps the depth of the nearest edge beyond it.
 */
public final class Surface implements Content {
  private final double[] x;
  private final double[] y;
  private final double[] depths;
  private final Interval range;
  private final String digest;
  private final List<Vec3> picks;
  private final Optional<DepthProfile.Placed> profile;

  /**
   * Makes a surface from the rising coordinates of its nodes and a depth at each node. The depths
   * are in metres, positive down, with x running fastest.
   */
  public Surface(double[] x, double[] y, double[] depths) {
    this(x, y, depths, List.of(), Optional.empty());
  }

  private Surface(
      double[] x,
      double[] y,
      double[] depths,
      List<Vec3> picks,
      Optional<DepthProfile.Placed> profile) {
    this.profile = profile;
    this.picks = List.copyOf(picks);
    this.x = Grid.rising("x", x);
    this.y = Grid.rising("y", y);
    if (depths.length != (long) x.length * y.length) {
      throw new InputException(
          "%s × %s nodes need %s depths, not %s"
              .formatted(x.length, y.length, (long) x.length * y.length, depths.length));
    }
    if (!Arrays.stream(depths).allMatch(Double::isFinite)) {
      throw new InputException("a surface needs a depth at every node");
    }
    this.depths = depths.clone();
    range = Interval.of(Arrays.stream(profile.map(own -> own.profile().depths()).orElse(depths)));
    digest =
        profile
            .filter(own -> !own.transect().isAligned())
            .map(
                own ->
                    Digest.of(
                        new double[] {own.transect().azimuth()},
                        own.profile().along(),
                        own.profile().depths()))
            .orElseGet(() -> Digest.of(x, y, depths));
  }

  static {
    Extruded.lendSurfaces(Surface::of, surface -> surface.profile);
  }

  /**
   * The surface that is constant along the strike of a profile. Its depths are the profile's,
   * exactly, and its nodes serve only for pictures and files.
   */
  private static Surface of(DepthProfile.Placed profile) {
    double[] x = profile.mapNodes(0);
    double[] y = profile.mapNodes(1);
    double[] depths = new double[x.length * y.length];
    Arrays.setAll(depths, n -> profile.depthAt(x[n % x.length], y[n / x.length]));
    return new Surface(x, y, depths, List.of(), Optional.of(profile));
  }

  /** The same surface, with a record of the scattered points from which it was gridded. */
  public Surface withPicks(List<Vec3> points) {
    return new Surface(x, y, depths, points, profile);
  }

  /** The points from which the surface was gridded, or its nodes if none were recorded. */
  public List<Vec3> picks() {
    return !picks.isEmpty()
        ? picks
        : IntStream.range(0, depths.length)
            .mapToObj(n -> new Vec3(x[n % x.length], y[n / x.length], depths[n]))
            .toList();
  }

  /** The depth at a point of the map, in metres. */
  public double depthAt(double atX, double atY) {
    if (profile.isPresent()) {
      return profile.get().depthAt(atX, atY);
    }
    int i = Grid.intervalAt(x, atX);
    int j = Grid.intervalAt(y, atY);
    int first = j * x.length + i;
    double u = (atX - x[i]) / (x[i + 1] - x[i]);
    return between(
        between(depths[first], depths[first + 1], u),
        between(depths[first + x.length], depths[first + x.length + 1], u),
        (atY - y[j]) / (y[j + 1] - y[j]));
  }

  /** The range from the shallowest depth of the surface to the deepest. */
  public Interval depths() {
    return range;
  }

  /** A copy of the nodes along x (0) or y (1). */
  public double[] nodes(int axis) {
    return (axis == 0 ? x : y).clone();
  }

  /** The range that the nodes cover along x (0) or y (1). */
  public Interval extent(int axis) {
    double[] nodes = axis == 0 ? x : y;
    return new Interval(nodes[0], nodes[nodes.length - 1]);
  }

  /** The same surface, shifted by a vector. */
  public Surface moved(Vec3 shift) {
    if (profile.isPresent()) {
      return of(profile.get().moved(shift));
    }
    return shift.norm() == 0
        ? this
        : new Surface(plus(x, shift.x()), plus(y, shift.y()), plus(depths, shift.z()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Surface surface && digest.equals(surface.digest);
  }

  @Override
  public int hashCode() {
    return digest.hashCode();
  }

  @Override
  public String toString() {
    return "surface " + digest;
  }

  private static double[] plus(double[] values, double step) {
    return Arrays.stream(values).map(v -> v + step).toArray();
  }

  private static double between(double a, double b, double fraction) {
    return fraction <= 0 ? a : fraction >= 1 ? b : a + fraction * (b - a);
  }
}
