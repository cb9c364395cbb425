package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * A depth for each distance along a section, such as that of the seabed. It is straight between its
 * points and level beyond them. The arrays must not be changed.
 *
 * @param along rising distances, in metres
 * @param depths in metres, positive down
 */
public record DepthProfile(double[] along, double[] depths) implements Content {
  public DepthProfile {
    if (along.length < 2 || depths.length != along.length) {
      throw new InputException("a profile needs a distance and a depth at two points or more");
    }
    for (int n = 1; n < along.length; n++) {
      if (!(along[n] > along[n - 1])) {
        throw new InputException(
            "the distances of a profile must rise, but %s follows %s"
                .formatted(Numbers.brief(along[n]), Numbers.brief(along[n - 1])));
      }
    }
  }

  /** The profile through the values of a function at these distances. */
  public static DepthProfile of(double[] along, DoubleUnaryOperator depth) {
    return new DepthProfile(along, Arrays.stream(along).map(depth).toArray());
  }

  public double depthAt(double distance) {
    int n = Grid.intervalAt(along, distance);
    double share = (distance - along[n]) / (along[n + 1] - along[n]);
    return share <= 0
        ? depths[n]
        : share >= 1 ? depths[n + 1] : depths[n] + share * (depths[n + 1] - depths[n]);
  }

  /** The distances from the first point to the last. */
  public Interval extent() {
    return new Interval(along[0], along[along.length - 1]);
  }

  /** A profile in a vertical plane. Drawn out along the strike, it is a surface. */
  public record Placed(Transect transect, DepthProfile profile) {
    public double depthAt(double x, double y) {
      return profile.depthAt(transect.along(new Vec3(x, y, 0)));
    }

    /** The nodes, along x (0) or y (1), of a map grid on which the surface can be drawn. */
    public double[] mapNodes(int axis) {
      return transect.mapNodes(axis, profile.along);
    }

    /** An earth whose seabed, or ground, is replaced by this profile. */
    public Earth asGroundOf(Earth earth) {
      int rock = earth.firstRock();
      if (rock == 0) {
        throw new InputException("the earth needs air or sea above its rock");
      }
      Surface top = Extruded.surface(this);
      Layer old = earth.layers().get(rock);
      // The level top that stands in for the profile must stay between its neighbours'.
      double level = top.depths().centre();
      boolean fits =
          level > earth.layers().get(rock - 1).top() && level < earth.depthsOf(rock).max();
      var ground =
          new Layer(
              old.name(),
              fits ? level : old.top(),
              old.resistivity(),
              Optional.of(top),
              old.role());
      return earth.withLayers(n -> n == rock ? ground : earth.layers().get(n));
    }

    public Placed moved(Vec3 shift) {
      double ahead = transect.along(shift);
      return new Placed(
          transect.moved(shift),
          new DepthProfile(
              Arrays.stream(profile.along).map(s -> s + ahead).toArray(),
              Arrays.stream(profile.depths).map(z -> z + shift.z()).toArray()));
    }
  }
}
