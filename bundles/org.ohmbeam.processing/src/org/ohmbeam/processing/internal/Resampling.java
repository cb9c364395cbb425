package org.ohmbeam.processing.internal;

import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Resamples each tow line to shots at an even spacing. {@link EvenShots} does the interpolation.
 */
public final class Resampling implements PreparationStep {
  private static final Parameter SPACING =
      Parameter.number(
              "resample", "m", 1, 1e5, "The spacing of shots to which each tow line is resampled.")
          .labelled("Resample to spacing");

  @Override
  public String id() {
    return "resampling";
  }

  @Override
  public String title() {
    return "Resampling of tow lines";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(SPACING);
  }

  @Override
  public int rank() {
    return 200;
  }

  @Override
  public DataSet apply(DataSet data, Settings settings, Progress progress) {
    return new EvenShots(data, settings.number(SPACING)).run(progress);
  }
}
