package org.ohmbeam.aperture.internal;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The noise of each datum: its own error if it has a usable one, otherwise the noise model. */
final class Uncertainty {
  static final Parameter FLOOR =
      Parameter.number(
          "noise-floor",
          "V/(A·m²)",
          0,
          1,
          "Noise floor of E, on top of the data's errors. Data without errors get the study's, or 1e-15.");
  static final Parameter MAGNETIC_FLOOR =
      Parameter.number(
          "magnetic-floor", "(A/m)/(A·m)", 0, 1, "The same for H; the study's, or 1e-12.");
  static final Parameter RELATIVE =
      Parameter.number(
          "noise-relative",
          "",
          0,
          10,
          "Noise as a fraction of the background field, on top of the data's errors. Data without errors get the study's, or 0.02.");
  static final Parameter BACKGROUND =
      Parameter.number(
          "background-error",
          "",
          0,
          10,
          "Uncertainty of the rock resistivity of a background model, as a fraction; the study's, or 0.05.");

  /** An error below this fraction of its datum is not believed. */
  private static final double ABSURD = 1e-7;

  private final DataSet data;
  private final Noise assumed;
  private final Noise extra;

  Uncertainty(DataSet data, Settings settings, Noise study) {
    this.data = data;
    assumed = noise(settings, study);
    extra = noise(settings, new Noise(0, 0, 0, 0));
  }

  /** One standard deviation of the background's rock resistivity, as a fraction. */
  double backgroundError() {
    return assumed.background();
  }

  /** E|n|² of a row whose field, without a target, has this amplitude. */
  double variance(int row, double amplitude) {
    Component component = data.survey().component(row);
    // The error is that of each of the two parts.
    return hasError(row)
        ? 2 * data.error(row) * data.error(row) + extra.variance(component, amplitude)
        : assumed.variance(component, amplitude);
  }

  /** Says what noise is assumed, and warns if errors had to be replaced. */
  String describe(Progress progress) {
    long replaced =
        IntStream.range(0, data.size()).filter(r -> data.hasValue(r) && !hasError(r)).count();
    if (!data.hasErrors()) {
      return "noise of " + levels(assumed);
    }
    if (replaced > 0) {
      progress.warn(
          "%s data have an error that is missing, not positive or absurdly small; %s is used for them."
              .formatted(replaced, levels(assumed)));
    }
    boolean more = extra.floor() + extra.magneticFloor() + extra.relative() > 0;
    return "the data's errors" + (more ? " plus " + levels(extra) : "");
  }

  private boolean hasError(int row) {
    return Double.isFinite(data.error(row)) && data.error(row) > ABSURD * data.value(row).abs();
  }

  private String levels(Noise noise) {
    String floors =
        IntStream.range(0, data.size())
            .mapToObj(row -> data.survey().component(row).isMagnetic())
            .distinct()
            .map(
                h ->
                    Numbers.brief(h ? noise.magneticFloor() : noise.floor())
                        + " "
                        + Component.of(h, 0).unit())
            .collect(Collectors.joining(" and "));
    return Numbers.percent(noise.relative()) + " over a floor of " + floors;
  }

  private static Noise noise(Settings settings, Noise fallback) {
    return new Noise(
        settings.number(FLOOR, fallback.floor()),
        settings.number(MAGNETIC_FLOOR, fallback.magneticFloor()),
        settings.number(RELATIVE, fallback.relative()),
        settings.number(BACKGROUND, fallback.background()));
  }
}
