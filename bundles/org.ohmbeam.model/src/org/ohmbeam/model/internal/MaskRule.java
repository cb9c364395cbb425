package org.ohmbeam.model.internal;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Pick;

/**
 * A mask that is switched on. It covers the rows of the named data that meet all its conditions.
 *
 * @param like the channel and the stations to match. Empty text, or a frequency of 0, matches all.
 * @param offsets the horizontal offsets, in metres
 * @param floors only data weaker than this many noise floors are covered; infinite for all
 * @param picks if there are any, only these data are covered
 */
public record MaskRule(String data, Datum like, Interval offsets, double floors, Set<Datum> picks) {
  /**
   * Names a datum. The frequency is in single precision, so that its rounding in a file is no
   * matter.
   */
  public record Datum(float frequency, String component, String source, String receiver) {
    public static Datum of(Survey survey, int row) {
      return new Datum(
          (float) survey.frequency(row),
          survey.component(row).name(),
          survey.source(row).name(),
          survey.receiver(row).name());
    }

    /** Throws {@link InputException} if the pick is incomplete. */
    public static Datum of(Pick pick) {
      return new Datum(
          (float) Faults.positive(pick.getFrequency(), "frequency"),
          Component.parse(Faults.need(pick.getComponent(), "component")).name(),
          Faults.need(pick.getSource(), "source"),
          Faults.need(pick.getReceiver(), "receiver"));
    }
  }

  static MaskRule of(Mask mask) {
    var offsets =
        new Interval(
            Faults.or(mask.getMinOffset(), 0.0),
            Faults.or(mask.getMaxOffset(), Double.POSITIVE_INFINITY));
    if (offsets.isEmpty()) {
      throw new InputException("'maxOffset' is less than 'minOffset'");
    }
    Set<Datum> picks = new LinkedHashSet<>();
    mask.getPicks().forEach(pick -> picks.add(Datum.of(pick)));
    return new MaskRule(
        Faults.need(mask.getData(), "data"),
        new Datum(
            Faults.or(mask.getFrequency(), 0.0).floatValue(),
            mask.getComponent() == null ? "" : Component.parse(mask.getComponent()).name(),
            Faults.or(mask.getSource(), ""),
            Faults.or(mask.getReceiver(), "")),
        offsets,
        Faults.positive(Faults.or(mask.getFloors(), Double.POSITIVE_INFINITY), "floors"),
        Collections.unmodifiableSet(picks));
  }

  /** A mask is on unless it says otherwise. */
  public static boolean isOn(Mask mask) {
    return !Boolean.FALSE.equals(mask.getEnabled());
  }

  public boolean covers(DataSet values, int row, Noise noise) {
    Survey survey = values.survey();
    return (like.source.isEmpty() || like.source.equals(survey.source(row).name()))
        && (like.receiver.isEmpty() || like.receiver.equals(survey.receiver(row).name()))
        && (like.frequency == 0 || Math.abs(survey.frequency(row) / like.frequency - 1) < 1e-6)
        && (like.component.isEmpty() || like.component.equals(survey.component(row).name()))
        && offsets.contains(
            survey.source(row).centre().minus(survey.receiver(row).position()).horizontal().norm())
        && (Double.isInfinite(floors)
            || values.value(row).abs() < floors * noise.floor(survey.component(row)))
        && (picks.isEmpty() || picks.contains(Datum.of(survey, row)));
  }
}
