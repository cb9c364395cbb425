package org.ohmbeam.monitoring.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The errors that limit how well a survey can be repeated (Wirianto 2012, §5.6). Each error is
 * drawn uniformly from a disc in the complex plane. All fields here are per unit moment, so the
 * settings in V/m and A/m are divided by the source's moment.
 *
 * @param floor the largest additive error of E
 * @param magneticFloor the largest additive error of H
 * @param repeatability the largest relative error
 * @param range the electric amplitudes that can be recorded
 * @param common whether all frequencies of a trace share one relative error
 */
record Repeat(
    double floor, double magneticFloor, double repeatability, Interval range, boolean common) {
  private static final Parameter MOMENT =
      Parameter.number("moment", "A·m", 1e-3, 1e12, "The source's current times its length.")
          .orElse(1e4)
          .labelled("Source moment")
          .inGroup("Noise");
  private static final Parameter FLOOR =
      Parameter.number("floor", "V/m", 0, 1, "The largest error that the instrument adds to E.")
          .orElse(1e-11)
          .labelled("Electric noise floor")
          .inGroup("Noise");
  private static final Parameter MAGNETIC_FLOOR =
      Parameter.number(
              "magnetic-floor", "A/m", 0, 1, "The largest error that the instrument adds to H.")
          .orElse(1e-8)
          .labelled("Magnetic noise floor")
          .inGroup("Noise");
  private static final Parameter REPEATABILITY =
      Parameter.number(
              "repeatability",
              "",
              0,
              1,
              "The largest fraction by which errors of position, alignment, gain and current change a field.")
          .orElse(0.01)
          .withSlider(0, 0.05)
          .inGroup("Noise");
  private static final Parameter WEAKEST =
      Parameter.number(
              "weakest",
              "V/m",
              0,
              1e3,
              "An E weaker than this is outside the dynamic range, and is masked.")
          .orElse(0)
          .labelled("Weakest E")
          .inGroup("Noise");
  private static final Parameter STRONGEST =
      Parameter.number(
              "strongest",
              "V/m",
              0,
              1e3,
              "An E stronger than this is outside the dynamic range, and is masked.")
          .orElse(1e3)
          .labelled("Strongest E")
          .inGroup("Noise");
  private static final Parameter COMMON =
      Parameter.flag(
              "simultaneous",
              true,
              "Whether the frequencies are recorded together, and so share the error of repeatability.")
          .labelled("Simultaneous frequencies")
          .inGroup("Noise");
  static final List<Parameter> PARAMETERS =
      List.of(REPEATABILITY, MOMENT, FLOOR, MAGNETIC_FLOOR, WEAKEST, STRONGEST, COMMON);

  static Repeat of(Settings settings) {
    double moment = settings.number(MOMENT);
    return new Repeat(
        settings.number(FLOOR) / moment,
        settings.number(MAGNETIC_FLOOR) / moment,
        settings.number(REPEATABILITY),
        new Interval(settings.number(WEAKEST), settings.number(STRONGEST)).times(1 / moment),
        settings.flag(COMMON));
  }

  double floor(Component component) {
    return component.isMagnetic() ? magneticFloor : floor;
  }

  /**
   * Adds one draw of the errors to noise-free data, as one survey would record them. Each datum's
   * error is the standard deviation of its real part, and of its imaginary part.
   */
  DataSet recorded(DataSet clean, long seed) {
    Survey survey = clean.survey();
    var random = new Random(new SplittableRandom(seed).nextLong());
    Map<Object, Complex> factors = new HashMap<>();
    return masked(
            DataSet.of(
                survey,
                row -> {
                  Complex factor =
                      common
                          ? factors.computeIfAbsent(Lapse.trace(survey, row), key -> disc(random))
                          : disc(random);
                  return clean
                      .value(row)
                      .plus(clean.value(row).times(factor).times(repeatability))
                      .plus(disc(random).times(floor(survey.component(row))));
                }))
        .withErrors(
            row ->
                Math.hypot(repeatability * clean.value(row).abs(), floor(survey.component(row)))
                    / 2);
  }

  /** Replaces the electric values outside the dynamic range by NaN. */
  DataSet masked(DataSet data) {
    return DataSet.of(
            data.survey(),
            row ->
                data.survey().component(row).isMagnetic() || range.contains(data.value(row).abs())
                    ? data.value(row)
                    : Complex.NAN)
        .withErrors(data::error);
  }

  private static Complex disc(Random random) {
    return Complex.polar(Math.sqrt(random.nextDouble()), 2 * Math.PI * random.nextDouble());
  }
}
