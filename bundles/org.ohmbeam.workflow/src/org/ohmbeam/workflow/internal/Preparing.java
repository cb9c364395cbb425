package org.ohmbeam.workflow.internal;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Prepares data for analysis: rotates, resamples, floors their errors and masks them, in that
 * order.
 */
public final class Preparing {
  private static final Parameter INLINE =
      Parameter.flag(
          "inline",
          false,
          "Turns each receiver so that its x lies along the current of the tow line.");
  private static final Parameter RESAMPLE =
      Parameter.number(
          "resample", "m", 1, 1e5, "The spacing of shots to which each tow line is resampled.");
  private static final Parameter RELATIVE =
      Parameter.number(
          "relative-error", "", 0, 1, "The least error, as a fraction of the amplitude.");
  private static final Parameter FLOOR =
      Parameter.number("error-floor", "V/(A·m²)", 0, 1, "The least error of E.");
  private static final Parameter MAGNETIC_FLOOR =
      Parameter.number("magnetic-error-floor", "(A/m)/(A·m)", 0, 1, "The least error of H.");
  private static final Parameter NEAR =
      Parameter.number("min-offset", "m", 0, 1e7, "Masks data at shorter horizontal offsets.");
  private static final Parameter FAR =
      Parameter.number("max-offset", "m", 0, 1e7, "Masks data at longer horizontal offsets.");
  private static final Parameter WEAK =
      Parameter.number("min-amplitude", "V/(A·m²)", 0, 1, "Masks weaker E.");
  private static final Parameter MAGNETIC_WEAK =
      Parameter.number("min-magnetic-amplitude", "(A/m)/(A·m)", 0, 1, "Masks weaker H.");

  public static final List<Parameter> PARAMETERS =
      List.of(INLINE, RESAMPLE, RELATIVE, FLOOR, MAGNETIC_FLOOR, NEAR, FAR, WEAK, MAGNETIC_WEAK);

  private final Settings settings;

  /** Throws {@link InputException} for a wrong setting. */
  public Preparing(Map<String, String> given) {
    settings = new Settings("preparation", PARAMETERS, given);
    if (settings.number(NEAR, 0) > settings.number(FAR, Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "'min-offset' is more than 'max-offset', which would mask everything");
    }
  }

  /** All steps but the masks. */
  public DataSet unmasked(DataSet data, Progress progress) {
    DataSet turned = settings.flag(INLINE) ? Rotation.toInline(data, progress) : data;
    DataSet even =
        settings.has(RESAMPLE)
            ? new Resampling(turned, settings.number(RESAMPLE)).run(progress)
            : turned;
    return even.withErrors(
        row -> {
          double relative =
              even.hasValue(row) ? settings.number(RELATIVE, 0) * even.value(row).abs() : 0;
          double least =
              Math.max(
                  relative,
                  settings.number(
                      even.survey().component(row).isMagnetic() ? MAGNETIC_FLOOR : FLOOR, 0));
          return least > 0 && !(even.error(row) > least) ? least : even.error(row);
        });
  }

  /** A masked row stays, without its value. */
  public DataSet masked(DataSet data) {
    Survey survey = data.survey();
    var offsets =
        new Interval(settings.number(NEAR, 0), settings.number(FAR, Double.POSITIVE_INFINITY));
    double[] least = {settings.number(WEAK, 0), settings.number(MAGNETIC_WEAK, 0)};
    return DataSet.of(
            survey,
            row ->
                !offsets.contains(
                            survey
                                .receiver(row)
                                .position()
                                .minus(survey.source(row).centre())
                                .horizontal()
                                .norm())
                        || data.value(row).abs() < least[survey.component(row).isMagnetic() ? 1 : 0]
                    ? Complex.NAN
                    : data.value(row))
        .withErrors(data::error);
  }

  /** What became of the data. */
  public static String summary(DataSet before, DataSet after) {
    ToLongFunction<DataSet> values =
        data -> IntStream.range(0, data.size()).filter(data::hasValue).count();
    return "Preparing %s data of %s sources left %s of %s."
        .formatted(
            values.applyAsLong(before),
            before.survey().sources().size(),
            values.applyAsLong(after),
            after.survey().sources().size());
  }
}
