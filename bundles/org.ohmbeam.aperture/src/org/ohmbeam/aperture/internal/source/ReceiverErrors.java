package org.ohmbeam.aperture.internal.source;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Errors that all the data of one receiver share: its calibration, its clock, its orientation, and
 * the shallow rock just below it. No number of shots averages them down.
 */
public final class ReceiverErrors extends BuiltInErrors {
  private static final Parameter GAIN =
      size(
          "gain-error",
          "",
          MOST_FRACTION,
          "Receiver gain",
          "The error of each sensor's gain, as a fraction; ordinarily 0.02.");
  private static final Parameter PHASE =
      size(
          "phase-error",
          "°",
          60,
          "Receiver phase",
          "The error of each sensor's phase; ordinarily 1.");
  private static final Parameter CALIBRATION =
      size(
          "calibration-error",
          "",
          MOST_FRACTION,
          "Gain and phase together",
          "The error of each sensor's gain and phase together, as a fraction, in place of their ordinary sizes.");
  private static final Parameter CLOCK =
      size(
          "clock-error",
          "s",
          1,
          "Receiver clock",
          "The error of each receiver's clock; ordinarily 0.005, and at most a phase of 5° at the highest frequency.");
  private static final Parameter HEADING =
      size(
          "heading-error",
          "°",
          45,
          "Receiver heading",
          "The error of each receiver's heading; ordinarily 3.");
  private static final Parameter TILT =
      size(
          "tilt-error",
          "°",
          45,
          "Receiver tilt",
          "The error of each marine receiver's tilt about both level axes; ordinarily 1.");
  private static final Parameter PATCH =
      size(
          "patch-error",
          "",
          MOST_FRACTION,
          "Patches below receivers",
          "How much a small patch of other rock below a receiver distorts its electric field, as a fraction; ordinarily 0.03.");

  /** The step of the differences, in degrees. */
  private static final double STEP = 0.01;

  /**
   * A receiver that is higher above the ground than this, in metres, is towed and sees no patch.
   */
  private static final double GROUNDED = 20;

  private static final String CALIBRATING = "a calibration of the receivers";
  private static final String COMPASS = "a compass and a tiltmeter on each receiver";

  public ReceiverErrors() {
    super(
        "receivers",
        "Errors of the receivers",
        List.of(GAIN, PHASE, CALIBRATION, CLOCK, HEADING, TILT, PATCH));
  }

  /**
   * One number for each sensor. A towed receiver keeps its name, and so its errors, as it moves.
   */
  static Loadings bySensor(Survey survey) {
    return Loadings.byGroup(
        survey.size(), row -> List.of(survey.receiver(row).name(), survey.component(row)));
  }

  /** The size of all the errors that multiply a sensor's data by one factor. */
  static double wholeGain(ErrorContext context, Settings settings) {
    return Math.hypot(
        Math.hypot(gain(context, settings), Math.toRadians(phase(context, settings))),
        patch(context, settings));
  }

  @Override
  public void addTo(ErrorContext context, Settings settings, Progress progress) {
    Survey survey = context.survey();
    Values field = context.background();
    Loadings bySensor = bySensor(survey);
    Loadings byReceiver = Loadings.byGroup(survey.size(), row -> survey.receiver(row).name());
    double gain = gain(context, settings);
    add(
        context,
        cause("each receiver's gain", GAIN, gain, CALIBRATING),
        gain,
        () -> field,
        bySensor);
    double phase = phase(context, settings);
    add(
        context,
        cause("each receiver's phase", PHASE, phase, CALIBRATING),
        Math.toRadians(phase),
        () -> field.times(new Complex(0, 1)),
        bySensor);
    addClocks(context, byReceiver);
    double patch = patch(context, settings);
    Cause patches =
        cause(
            "patches below the receivers",
            PATCH,
            patch,
            "short offsets at each receiver, which show its distortion");
    add(context, patches, patch, () -> groundedElectric(context, field), bySensor);
    if (hasLayers(context, settings, List.of(HEADING, TILT), progress)) {
      addOrientations(context, byReceiver);
      // A patch also mixes the two horizontal components, as a turn by so many radians would.
      add(
          context,
          patches,
          Math.toDegrees(patch),
          () -> groundedElectric(context, turned(context, STEP, 0, 0)),
          bySensor);
    }
  }

  private static void addClocks(ErrorContext context, Loadings byReceiver) {
    Survey survey = context.survey();
    Values field = context.background();
    // Equipment for high frequencies keeps better time, or its phases would be useless.
    double clock =
        context.size(
            CLOCK,
            Cause.Kind.RECEIVER,
            Math.min(0.005, 5.0 / 360 / Collections.max(survey.frequencies())));
    add(
        context,
        cause("each receiver's clock", CLOCK, clock, "a check of the clocks' drift"),
        clock,
        () ->
            Values.of(
                survey.size(),
                row -> field.get(row).times(new Complex(0, 2 * Math.PI * survey.frequency(row)))),
        byReceiver);
  }

  private static void addOrientations(ErrorContext context, Loadings byReceiver) {
    double heading = context.size(HEADING, Cause.Kind.RECEIVER, 3);
    add(
        context,
        cause("each receiver's heading", HEADING, heading, COMPASS),
        heading,
        () -> turned(context, STEP, 0, 0),
        byReceiver);
    if (context.layers().orElseThrow().isMarine()) {
      double tilt = context.size(TILT, Cause.Kind.RECEIVER, 1);
      Cause tilts = cause("each receiver's tilt", TILT, tilt, COMPASS);
      add(context, tilts, tilt, () -> turned(context, 0, STEP, 0), byReceiver);
      add(context, tilts, tilt, () -> turned(context, 0, 0, STEP), byReceiver);
    }
  }

  private static double gain(ErrorContext context, Settings settings) {
    return part(context, settings, GAIN, 0.02, Math.sqrt(0.5));
  }

  private static double phase(ErrorContext context, Settings settings) {
    return part(context, settings, PHASE, 1, Math.toDegrees(Math.sqrt(0.5)));
  }

  /** A calibration error that is given is shared equally between gain and phase. */
  private static double part(
      ErrorContext context, Settings settings, Parameter own, double ordinary, double share) {
    return settings.has(CALIBRATION) && !settings.has(own)
        ? share * context.size(CALIBRATION, Cause.Kind.RECEIVER, 0)
        : context.size(own, Cause.Kind.RECEIVER, ordinary);
  }

  private static double patch(ErrorContext context, Settings settings) {
    return context.size(PATCH, Cause.Kind.RECEIVER, 0.03 * EarthErrors.ordinary(context, settings));
  }

  private static Cause cause(String name, Parameter parameter, double size, String remedy) {
    return new Cause(Cause.Kind.RECEIVER, name, text(parameter, size), remedy);
  }

  private static void add(
      ErrorContext context, Cause cause, double size, Supplier<Values> slope, Loadings loadings) {
    if (size > 0) {
      context.add(new ErrorMode(cause, slope.get().times(size), loadings));
    }
  }

  /** The change of the background for each degree that the receivers turn. */
  private static Values turned(ErrorContext context, double azimuth, double dip, double roll) {
    return context
        .change(
            context.layers().orElseThrow(),
            s -> s,
            r -> r.turnedTo(r.azimuth() + azimuth, r.dip() + dip, r.roll() + roll))
        .times(1 / STEP);
  }

  /** These values in the rows of electric sensors on or in the ground, and zero in the others. */
  private static Values groundedElectric(ErrorContext context, Values values) {
    Survey survey = context.survey();
    List<Boolean> grounded =
        survey.receivers().stream().map(r -> !(context.heightOf(r.position()) > GROUNDED)).toList();
    return Values.of(
        survey.size(),
        row ->
            grounded.get(survey.receiverIndex(row)) && !survey.component(row).isMagnetic()
                ? values.get(row)
                : Complex.ZERO);
  }
}
