package org.ohmbeam.aperture.internal.source;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Smooth lateral change of the rock. A row sees it roughly as a change of the layers near its path,
 * so the layers' slopes are multiplied by random fields of the map. Resistivity and anisotropy of
 * all the rock are taken at the midpoint. The shallow rock is also taken below the source and below
 * the receiver, where the field enters and leaves the ground. This is an approximation of 3D
 * geology, which the calibration benchmark tests against full solutions.
 */
public final class LateralErrors extends BuiltInErrors {
  private static final Parameter LATERAL =
      size(
          "lateral-error",
          "",
          MOST_FRACTION,
          "Lateral change of the rock",
          "The smooth lateral change of the rock's resistivity and anisotropy, as a fraction; ordinarily 0.05.");
  private static final Parameter LENGTH =
      Parameter.number(
              "lateral-length",
              "m",
              500,
              1e6,
              "The distance over which the rock's lateral change becomes independent.")
          .orElse(4000)
          .labelled("Its length")
          .inGroup("Error model");

  public LateralErrors() {
    super("lateral", "Lateral change of the rock", List.of(LATERAL, LENGTH));
  }

  @Override
  public void addTo(ErrorContext context, Settings settings, Progress progress) {
    if (!hasLayers(context, settings, List.of(LATERAL), progress)) {
      return;
    }
    double size =
        context.size(LATERAL, Cause.Kind.EARTH, 0.05 * EarthErrors.ordinary(context, settings));
    if (size == 0) {
      return;
    }
    var cause =
        new Cause(
            Cause.Kind.EARTH,
            "the rock's lateral change",
            text(LATERAL, size),
            "more lines and receivers beside the prospect");
    Survey survey = context.survey();
    double length = settings.number(LENGTH);
    IntFunction<Vec3> source = row -> survey.source(row).centre();
    IntFunction<Vec3> receiver = row -> survey.receiver(row).position();
    Loadings atMidpoint =
        field(context, length, row -> source.apply(row).plus(receiver.apply(row)).times(0.5));
    int slabs = WrongEarth.CUTS.length + 1;
    context.add(
        new ErrorMode(
            cause,
            slope(context, WrongEarth.Property.SLAB_RESISTIVITY, slabs, cause).times(size),
            atMidpoint));
    context.add(
        new ErrorMode(
            cause,
            slope(context, WrongEarth.Property.SLAB_ANISOTROPY, slabs, cause).times(size),
            atMidpoint));
    Values shallow = slope(context, WrongEarth.Property.SLAB_RESISTIVITY, 1, cause).times(size / 2);
    context.add(new ErrorMode(cause, shallow, field(context, length, source)));
    context.add(new ErrorMode(cause, shallow, field(context, length, receiver)));
  }

  /** The derivative of the background by the logarithm of a property of the uppermost slabs. */
  private static Values slope(
      ErrorContext context, WrongEarth.Property property, int slabs, Cause cause) {
    double step = 1e-3;
    List<WrongEarth.Unknown> unknowns =
        IntStream.range(0, slabs)
            .mapToObj(slab -> new WrongEarth.Unknown(property, slab, step, cause))
            .toList();
    return new WrongEarth(context.layers().orElseThrow(), unknowns, n -> 1)
        .change(context)
        .times(1 / step);
  }

  /** The lattice follows the tow from the first shot, so that it does not depend on the frame. */
  private static Loadings field(ErrorContext context, double length, IntFunction<Vec3> point) {
    Vec3 origin = context.survey().sources().get(0).centre();
    Vec3 along = context.course();
    return Loadings.smooth(
        context.survey().size(),
        row -> 0,
        List.of(
            row -> along.dot(point.apply(row).minus(origin)) / length,
            row -> along.cross(point.apply(row).minus(origin)).z() / length));
  }
}
