package org.ohmbeam.aperture.internal.data;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The errors of measuring: each datum's own if it has a usable one, otherwise the noise model. */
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
          "magnetic-floor", "(A/m)/(A·m)", 0, 1, "The same for H; the study's, or 1e-12.");
  private static final Parameter RELATIVE =
      Parameter.number(
          "noise-relative",
          "",
          0,
          10,
          "The same as a fraction of the background field; the study's, or 0.02.");
  private static final Parameter GROWTH =
      Parameter.number(
          "noise-growth",
          "1/km",
          0,
          10,
          "What that fraction gains with offset; the study's, or 0.");
  static final Parameter BACKGROUND =
      Parameter.number(
          "background-error",
          "",
          0,
          1,
          "Uncertainty of a background model's rock resistivity, and of its anisotropy, as a fraction; the study's, or 0.05.");
  private static final Parameter NAVIGATION =
      Parameter.number(
          "navigation-error", "m", 0, 1e4, "Uncertainty of each shot's position along its line.");
  private static final Parameter CALIBRATION =
      Parameter.number(
          "calibration-error",
          "",
          0,
          1,
          "Uncertainty of each receiver's gain and phase, as a fraction.");
  static final Parameter NOISY_BACKGROUND =
      Parameter.choice(
          "background-noise",
          List.of("none", "same"),
          "Whether the background's values are as noisy as the data.");
  static final List<Parameter> PARAMETERS =
      List.of(
          FLOOR,
          MAGNETIC_FLOOR,
          RELATIVE,
          GROWTH,
          BACKGROUND,
          NAVIGATION,
          CALIBRATION,
          NOISY_BACKGROUND);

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

  /** One standard deviation of the background's rock resistivity, as a fraction. */
  double backgroundError() {
    return assumed.background();
  }

  /** E|n|² of a row whose field, without a target, has this amplitude. */
  double variance(int row, double amplitude) {
    // The error is that of each of the two parts.
    return hasError(row)
        ? 2 * data.error(row) * data.error(row) + extra.variance(survey, row, amplitude)
        : assumed.variance(survey, row, amplitude);
  }

  /** Adds the errors of the gathers' rows. */
  void addTo(Errors errors, List<Gather> gathers, Shots shots, Values background) {
    double[] variances = new double[data.size()];
    int copies = settings.text(NOISY_BACKGROUND).equals("same") ? 2 : 1;
    for (Gather gather : gathers) {
      for (int row : gather.rows()) {
        double least = ROUND_OFF * Noise.DEFAULT.floor(survey.component(row));
        variances[row] = Math.max(least * least, copies * variance(row, background.get(row).abs()));
      }
    }
    errors.addNoise(variances);
    if (settings.number(NAVIGATION, 0) > 0) {
      Values shape = slopes(gathers, shots, background).times(settings.number(NAVIGATION));
      errors.addNoise(
          shape,
          Errors.shared(
              shape,
              survey::sourceIndex,
              survey.sources().size(),
              r -> new Complex(r.nextGaussian(), 0)));
    }
    double gain = settings.number(CALIBRATION, 0);
    if (gain > 0) {
      Values shape = background.times(gain);
      errors.addBias(
          "a " + Numbers.percent(gain) + " calibration error",
          List.of(shape),
          Errors.shared(shape, survey::receiverIndex, survey.receivers().size(), Errors::circular));
    }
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

  /** The change of the background for each metre that a shot moves, from its neighbour's. */
  private Values slopes(List<Gather> gathers, Shots shots, Values background) {
    Values slopes = Values.zeros(data.size());
    for (Gather gather : gathers) {
      for (int[] rows : Survey.group(gather.rows(), row -> shots.lineOf(survey.sourceIndex(row)))) {
        for (int k = 0; k < rows.length && rows.length > 1; k++) {
          int other = rows[k == 0 ? 1 : k - 1];
          Complex step = background.get(rows[k]).over(background.get(other));
          double distance =
              shots.along(survey.sourceIndex(rows[k])) - shots.along(survey.sourceIndex(other));
          Complex rate = new Complex(Math.log(step.abs()), step.arg()).times(1 / distance);
          slopes.add(rows[k], rate.isFinite() ? rate.times(background.get(rows[k])) : Complex.ZERO);
        }
      }
    }
    return slopes;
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
        settings.number(BACKGROUND, fallback.background()));
  }
}
