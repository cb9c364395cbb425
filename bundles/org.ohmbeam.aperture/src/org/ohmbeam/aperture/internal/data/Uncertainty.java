package org.ohmbeam.aperture.internal.data;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The independent noise of the data: each datum's own error if it is usable, otherwise the noise
 * model's.
 */
final class Uncertainty {
  private static final Parameter FLOOR =
      Parameter.number(
          "noise-floor",
          "V/(A·m²)",
          0,
          1,
          "Noise floor of E, on top of the data's errors. Data without errors get the study's, or 1e-15.");
  private static final Parameter MAGNETIC_FLOOR =
      Parameter.number(
          "magnetic-floor",
          "(A/m)/(A·m)",
          0,
          1,
          "Noise floor of H, on top of the data's errors. Data without errors get the study's, or 1e-12.");
  private static final Parameter RELATIVE =
      Parameter.number(
          "noise-relative",
          "",
          0,
          10,
          "Noise as a fraction of the background field, on top of the data's errors. Data without errors get the study's, or 0.02.");
  private static final Parameter GROWTH =
      Parameter.number(
          "noise-growth",
          "1/km",
          0,
          10,
          "What that fraction gains with offset; the study's, or 0.");
  private static final Parameter NOISY_BACKGROUND =
      Parameter.choice(
          "background-noise",
          List.of("none", "same"),
          "Whether the background's values are as noisy as the data.");
  static final List<Parameter> PARAMETERS =
      Stream.of(FLOOR, MAGNETIC_FLOOR, RELATIVE, GROWTH, NOISY_BACKGROUND)
          .map(p -> p.inGroup("Noise"))
          .toList();

  /** An error below this fraction of its datum is not believed. */
  private static final double ABSURD = 1e-12;

  /**
   * Noise is never below this share of the usual floor, or round-off in a null would be a target.
   */
  private static final double ROUND_OFF = 1e-4;

  private final DataSet data;
  private final Survey survey;
  private final Settings settings;
  private final Noise assumed;
  private final Noise extra;

  Uncertainty(DataSet data, Settings settings, Noise study) {
    this.data = data;
    this.settings = settings;
    survey = data.survey();
    assumed = noise(settings, study);
    extra = noise(settings, new Noise(0, 0, 0, 0, 0));
  }

  /** Whether the background's values are taken to be as noisy as the data. */
  boolean hasNoisyBackground() {
    return settings.text(NOISY_BACKGROUND).equals("same");
  }

  /** E|n|² of a row whose field, without a target, has this amplitude. */
  double variance(int row, double amplitude) {
    // The error is that of each of the two parts.
    return hasError(row)
        ? 2 * data.error(row) * data.error(row) + extra.variance(survey, row, amplitude)
        : assumed.variance(survey, row, amplitude);
  }

  /**
   * E|n|² of the independent noise, by the rows of the data. It is zero but in the given rows.
   *
   * @param factor multiplies the noise's amplitude
   */
  double[] variances(int[] rows, Values background, double factor) {
    double[] variances = new double[data.size()];
    double copies = (hasNoisyBackground() ? 2 : 1) * factor * factor;
    for (int row : rows) {
      double least = ROUND_OFF * Noise.DEFAULT.floor(survey.component(row));
      variances[row] = Math.max(least * least, copies * variance(row, background.get(row).abs()));
    }
    return variances;
  }

  /** Says what noise is assumed, and warns if errors had to be replaced. */
  String describe(Progress progress) {
    if (!data.hasErrors()) {
      return "noise of " + levels(assumed);
    }
    long replaced =
        IntStream.range(0, data.size()).filter(r -> data.hasValue(r) && !hasError(r)).count();
    if (replaced > 0) {
      progress.warn(
          "%s data have an error that is missing, not positive or absurdly small; %s is used for them."
              .formatted(replaced, levels(assumed)));
    }
    boolean more = extra.floor() + extra.magneticFloor() + extra.relative() + extra.growth() > 0;
    return "the data's errors" + (more ? " plus " + levels(extra) : "");
  }

  private boolean hasError(int row) {
    return Double.isFinite(data.error(row)) && data.error(row) > ABSURD * data.value(row).abs();
  }

  private String levels(Noise noise) {
    String floors =
        IntStream.range(0, data.size())
            .mapToObj(row -> Component.of(survey.component(row).isMagnetic(), 0))
            .distinct()
            .filter(field -> noise.floor(field) > 0)
            .map(field -> Numbers.brief(noise.floor(field)) + " " + field.unit())
            .collect(Collectors.joining(" and "));
    String relative =
        Numbers.percent(noise.relative())
            + (noise.growth() > 0 ? " and " + Numbers.percent(noise.growth()) + "/km" : "");
    return floors.isEmpty()
        ? relative
        : noise.relative() + noise.growth() == 0 ? floors : relative + " over a floor of " + floors;
  }

  private static Noise noise(Settings settings, Noise fallback) {
    return new Noise(
        settings.number(FLOOR, fallback.floor()),
        settings.number(MAGNETIC_FLOOR, fallback.magneticFloor()),
        settings.number(RELATIVE, fallback.relative()),
        settings.number(GROWTH, fallback.growth()),
        fallback.background());
  }
}
