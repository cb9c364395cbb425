package org.ohmbeam.processing.internal;

import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** Masks the data that lie outside a range of offsets, or below a least amplitude. */
public final class RangeMasks implements PreparationStep {
  private static final String GROUP = "Masks";
  private static final Parameter NEAR =
      Parameter.number("min-offset", "m", 0, 1e7, "Masks data at shorter horizontal offsets.")
          .labelled("Least offset")
          .inGroup(GROUP);
  private static final Parameter FAR =
      Parameter.number("max-offset", "m", 0, 1e7, "Masks data at longer horizontal offsets.")
          .labelled("Greatest offset")
          .inGroup(GROUP);
  private static final Parameter ELECTRIC =
      Parameter.number(
              "min-amplitude", "V/(A·m²)", 0, 1, "Masks data of E that are weaker than this.")
          .labelled("Least amplitude of E")
          .inGroup(GROUP);
  private static final Parameter MAGNETIC =
      Parameter.number(
              "min-magnetic-amplitude",
              "(A/m)/(A·m)",
              0,
              1,
              "Masks data of H that are weaker than this.")
          .labelled("Least amplitude of H")
          .inGroup(GROUP);

  @Override
  public String id() {
    return "masks";
  }

  @Override
  public String title() {
    return "Masks by offset and amplitude";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(NEAR, FAR, ELECTRIC, MAGNETIC);
  }

  @Override
  public int rank() {
    return 400;
  }

  @Override
  public boolean isMask() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    if (settings.number(NEAR, 0) > settings.number(FAR, Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "'min-offset' is more than 'max-offset', which would mask everything");
    }
  }

  @Override
  public DataSet apply(DataSet data, Settings settings, Progress progress) {
    Survey survey = data.survey();
    var offsets =
        new Interval(settings.number(NEAR, 0), settings.number(FAR, Double.POSITIVE_INFINITY));
    double electric = settings.number(ELECTRIC, 0);
    double magnetic = settings.number(MAGNETIC, 0);
    return DataSet.of(
            survey,
            row -> {
              Vec3 way = survey.receiver(row).position().minus(survey.source(row).centre());
              boolean weak =
                  data.value(row).abs()
                      < (survey.component(row).isMagnetic() ? magnetic : electric);
              return weak || !offsets.contains(way.horizontal().norm())
                  ? Complex.NAN
                  : data.value(row);
            })
        .withErrors(data::error);
  }
}
