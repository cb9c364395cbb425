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
 * How well a survey can be repeated (Wirianto 2012, §5.6). Each error is uniform on a disc. Fields
 * are per unit moment.
 *
 * @param floor the bound of the additive error of E, and of H
 * @param repeatability the bound of the relative one
 * @param range the electric amplitudes that can be recorded
 * @param common whether all frequencies of a trace share the relative error
 */
record Repeat(
    double floor, double magneticFloor, double repeatability, Interval range, boolean common) {
  private static final Parameter MOMENT =
      Parameter.number("moment", "A·m", 1e-3, 1e12, "The source's current times its length.")
          .orElse(1e4);
  private static final Parameter FLOOR =
      Parameter.number("floor", "V/m", 0, 1, "The most that the instrument adds to E.")
          .orElse(1e-11);
  private static final Parameter MAGNETIC_FLOOR =
      Parameter.number("magnetic-floor", "A/m", 0, 1, "The same for H.").orElse(1e-8);
  private static final Parameter REPEATABILITY =
      Parameter.number(
              "repeatability",
              "",
              0,
              1,
              "The most by which position, alignment, gain and current change a field, as a fraction.")
          .orElse(0.01)
          .withSlider(0, 0.05);
  private static final Parameter WEAKEST =
      Parameter.number(
              "weakest", "V/m", 0, 1e3, "A weaker E is outside the dynamic range, and is masked.")
          .orElse(0);
  private static final Parameter STRONGEST =
      Parameter.number("strongest", "V/m", 0, 1e3, "So is a stronger one.").orElse(1e3);
  private static final Parameter COMMON =
      Parameter.flag(
          "simultaneous",
          true,
          "Whether the frequencies are recorded together, and so share the error of repeatability.");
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
   * The data as one survey would record them, with the standard deviation of each part as the
   * error.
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
