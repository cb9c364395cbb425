package org.ohmbeam.processing.internal;

import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Raises the error of each datum to a floor: the larger of a fraction of its amplitude and an
 * absolute level. A datum that has no error gets the floor.
 */
public final class ErrorFloors implements PreparationStep {
  private static final String GROUP = "Error floors";
  private static final Parameter RELATIVE =
      Parameter.number(
              "relative-error", "", 0, 1, "The least error, as a fraction of the amplitude.")
          .inGroup(GROUP);
  private static final Parameter ELECTRIC =
      Parameter.number("error-floor", "V/(A·m²)", 0, 1, "The least error of E.")
          .labelled("Error floor of E")
          .inGroup(GROUP);
  private static final Parameter MAGNETIC =
      Parameter.number("magnetic-error-floor", "(A/m)/(A·m)", 0, 1, "The least error of H.")
          .labelled("Error floor of H")
          .inGroup(GROUP);

  @Override
  public String id() {
    return "error-floors";
  }

  @Override
  public String title() {
    return "Error floors";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(RELATIVE, ELECTRIC, MAGNETIC);
  }

  @Override
  public int rank() {
    return 300;
  }

  @Override
  public DataSet apply(DataSet data, Settings settings, Progress progress) {
    double relative = settings.number(RELATIVE, 0);
    double electric = settings.number(ELECTRIC, 0);
    double magnetic = settings.number(MAGNETIC, 0);
    return data.withErrors(
        row -> {
          double floor =
              Math.max(
                  data.hasValue(row) ? relative * data.value(row).abs() : 0,
                  data.survey().component(row).isMagnetic() ? magnetic : electric);
          return floor > 0 && !(data.error(row) > floor) ? floor : data.error(row);
        });
  }
}
