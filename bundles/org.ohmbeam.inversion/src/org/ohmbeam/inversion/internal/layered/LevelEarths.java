package org.ohmbeam.inversion.internal.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Gives each row a level earth in which to model it. Over a seabed with relief, the sea is as deep
 * as at the receiver. The shot then keeps its height above the seabed, unless it is nearer to the
 * sea surface, in which case it keeps its depth.
 */
public final class LevelEarths {
  /** Heights are rounded to this many metres, so that shots share their tables. */
  private static final double STEP = 1;

  private final Earth start;
  private final Survey survey;
  private final double level;

  /**
   * The height of the source above the seabed. It is present only if the seabed is inferred from
   * the receivers' depths, and is then the median height at which the source passed them.
   */
  private final OptionalDouble tow;

  /** How far below the top of the rock the deepest station lies. */
  private final double buried;

  public LevelEarths(Earth start, Observations data, boolean follow, Progress progress) {
    this.start = start;
    survey = data.all().survey();
    level = start.levelled().groundAt(0, 0);
    Interval depths = Interval.of(survey.receivers().stream().mapToDouble(r -> r.position().z()));
    double height =
        RealVectors.median(
            survey.receivers().stream()
                .map(Receiver::position)
                .mapToDouble(p -> p.z() - nearestShot(p).z()));
    boolean nodes =
        follow
            && start.isFlat()
            && start.isMarine()
            && depths.length() > 1
            && height > 0
            && survey.receivers().stream().map(r -> r.position().horizontal()).distinct().count()
                == survey.receivers().stream().map(Receiver::position).distinct().count();
    tow = nodes ? OptionalDouble.of(height) : OptionalDouble.empty();
    if (nodes) {
      progress.warn(
          "The receivers lie at different depths, and are taken to be on the seabed, with the source %s m above it."
              .formatted(Numbers.rounded(height, 2)));
    }
    buried =
        Math.max(
            0,
            Arrays.stream(data.rows())
                .mapToDouble(
                    row ->
                        Math.max(
                                receiver(row).position().z(),
                                source(row).centre().z()
                                    + Math.abs(source(row).direction().z())
                                        * source(row).length()
                                        / 2)
                            - ground(row))
                .max()
                .orElseThrow());
    if (buried > 10) {
      progress.warn(
          "Stations lie up to %s m inside the rock. Above them it stays as in the start."
              .formatted(Numbers.rounded(buried, 3)));
    }
  }

  boolean isLevel() {
    return tow.isEmpty() && start.isFlat();
  }

  /** The depth below which the rock is inverted, in a row's level earth. */
  double top(int row) {
    return ground(row) + buried;
  }

  /** The depth below which the rock is inverted, in the start's own level layers. */
  double levelTop() {
    return level + buried;
  }

  /** The level earth of a row: the start, with its rock moved to the depth of the row's seabed. */
  Earth earth(int row) {
    var layers = new ArrayList<Layer>();
    for (Layer layer : start.levelled().layers()) {
      if (layer.top() >= level || layer.top() < ground(row)) {
        layers.add(
            layer.withTop(layer.top() < level ? layer.top() : layer.top() - level + ground(row)));
      }
    }
    return new Earth(layers, List.of());
  }

  Receiver receiver(int row) {
    return survey.receiver(row);
  }

  Source source(int row) {
    Source shot = survey.source(row);
    Vec3 at = shot.centre();
    double height = tow.orElseGet(() -> start.groundAt(at.x(), at.y()) - at.z());
    if (isLevel() || start.isMarine() && at.z() < height) {
      return shot;
    }
    return shot.movedTo(new Vec3(at.x(), at.y(), ground(row) - STEP * Math.rint(height / STEP)))
        .turnedTo(shot.azimuth(), Math.abs(shot.dip()) < 20 ? 0 : shot.dip());
  }

  private double ground(int row) {
    Vec3 at = survey.receiver(row).position();
    return tow.isPresent() ? at.z() : start.groundAt(at.x(), at.y());
  }

  private Vec3 nearestShot(Vec3 point) {
    Vec3 nearest = survey.sources().get(0).centre();
    for (Source shot : survey.sources()) {
      nearest =
          shot.centre().minus(point).horizontal().norm() < nearest.minus(point).horizontal().norm()
              ? shot.centre()
              : nearest;
    }
    return nearest;
  }
}
