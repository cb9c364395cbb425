package org.ohmbeam.aperture.internal.source;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Errors of each shot's position and direction. They are independent from shot to shot, and all
 * receivers see them. Each is small, so one derivative of the layered field describes it.
 */
public final class ShotErrors extends BuiltInErrors {
  private static final Parameter INLINE =
      size(
          "navigation-error",
          "m",
          1e4,
          "Shot position along the line",
          "The error of each shot's position along its line; ordinarily 10.");
  private static final Parameter CROSSLINE =
      size(
          "crossline-error",
          "m",
          1e4,
          "Shot position across the line",
          "The error of each shot's position across its line; ordinarily 20.");
  private static final Parameter HEIGHT =
      size(
          "height-error",
          "m",
          1000,
          "Shot height",
          "The error of the height of each shot in the water; ordinarily 3.");
  private static final Parameter AZIMUTH =
      size(
          "azimuth-error",
          "°",
          45,
          "Shot heading",
          "The error of each shot's heading; ordinarily 2.");
  private static final Parameter DIP =
      size(
          "dip-error",
          "°",
          45,
          "Shot dip",
          "The error of the dip of each shot in the water; ordinarily 2.");

  /** The step of the differences, in metres or in degrees. */
  private static final double STEP = 0.01;

  private static final String POSITIONING = "acoustic positioning of both electrodes";

  public ShotErrors() {
    super("shots", "Errors of the shots", List.of(INLINE, CROSSLINE, HEIGHT, AZIMUTH, DIP));
  }

  @Override
  public void addTo(ErrorContext context, Settings settings, Progress progress) {
    Loadings byShot = Loadings.byGroup(context.survey().size(), context.survey()::sourceIndex);
    if (!hasLayers(context, settings, List.of(CROSSLINE, HEIGHT, AZIMUTH, DIP), progress)) {
      add(
          context,
          INLINE,
          10,
          "each shot's position along the line",
          byShot,
          () -> slopesFromNeighbours(context));
      return;
    }
    Earth layers = context.layers().orElseThrow();
    add(
        context,
        INLINE,
        10,
        "each shot's position along the line",
        byShot,
        slope(context, towards(context.course())));
    add(
        context,
        CROSSLINE,
        20,
        "each shot's position across the line",
        byShot,
        slope(context, towards(context.course().turned(90))));
    add(
        context,
        AZIMUTH,
        2,
        "each shot's heading",
        byShot,
        slope(context, s -> s.turnedTo(s.azimuth() + STEP, s.dip())));
    if (layers.isMarine()) {
      addTowing(context, layers, byShot);
    }
  }

  private static Supplier<Values> slope(ErrorContext context, UnaryOperator<Source> moved) {
    return () -> context.change(context.layers().orElseThrow(), moved, r -> r).times(1 / STEP);
  }

  private static UnaryOperator<Source> towards(Vec3 direction) {
    return s -> s.movedTo(s.centre().plus(direction.times(STEP)));
  }

  private static void addTowing(ErrorContext context, Earth layers, Loadings byShot) {
    // A wire that lies on the ground follows it. Tilted, one end would be in the rock.
    Predicate<Source> towed =
        s -> {
          double reach = s.length() * Math.toRadians(STEP) + 2 * STEP;
          return Stream.of(-reach, reach)
              .allMatch(
                  dz ->
                      layers.roleOf(layers.layerIndexAt(s.centre().z() + dz)) == Layer.Role.WATER);
        };
    add(
        context,
        HEIGHT,
        3,
        "each shot's height",
        byShot,
        slope(context, s -> towed.test(s) ? towards(new Vec3(0, 0, 1)).apply(s) : s));
    add(
        context,
        DIP,
        2,
        "each shot's dip",
        byShot,
        slope(context, s -> towed.test(s) ? s.turnedTo(s.azimuth(), s.dip() + STEP) : s));
  }

  private static void add(
      ErrorContext context,
      Parameter parameter,
      double ordinary,
      String name,
      Loadings byShot,
      Supplier<Values> slope) {
    double size = context.size(parameter, Cause.Kind.SHOT, ordinary);
    if (size > 0) {
      context.add(
          new ErrorMode(
              new Cause(Cause.Kind.SHOT, name, text(parameter, size), POSITIONING),
              slope.get().times(size),
              byShot));
    }
  }

  /**
   * Without an earth, the change for each metre that a shot moves comes from its neighbour's value.
   */
  private static Values slopesFromNeighbours(ErrorContext context) {
    Survey survey = context.survey();
    Values background = context.background();
    Values slopes = Values.zeros(survey.size());
    for (int[] rows : context.traces()) {
      for (int k = 0; k < rows.length && rows.length > 1; k++) {
        int other = rows[k == 0 ? 1 : k - 1];
        Complex step = background.get(rows[k]).over(background.get(other));
        double distance =
            context
                .course()
                .dot(survey.source(rows[k]).centre().minus(survey.source(other).centre()));
        Complex rate = new Complex(Math.log(step.abs()), step.arg()).times(1 / distance);
        slopes.add(rows[k], rate.isFinite() ? rate.times(background.get(rows[k])) : Complex.ZERO);
      }
    }
    return slopes;
  }
}
