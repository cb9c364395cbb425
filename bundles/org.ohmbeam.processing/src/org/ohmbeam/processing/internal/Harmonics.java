package org.ohmbeam.processing.internal;

import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.internal.run.Waveform;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Divides recorded spectra by the harmonics of the transmitter's waveform, which leaves fields per
 * unit moment.
 */
public final class Harmonics implements PreparationStep {
  private static final Parameter WAVEFORM =
      Parameter.text(
          "recorded-waveform",
          "One period of the transmitter's current, by whose harmonics the data are divided. "
              + Waveform.SYNTAX);

  @Override
  public String id() {
    return "harmonics";
  }

  @Override
  public String title() {
    return "Division by the waveform";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(WAVEFORM);
  }

  @Override
  public int rank() {
    return 50;
  }

  @Override
  public void check(Settings settings) {
    if (settings.has(WAVEFORM)) {
      Waveform.parse(settings.text(WAVEFORM));
    }
  }

  @Override
  public DataSet apply(DataSet data, Settings settings, Progress progress) {
    return Waveform.parse(settings.text(WAVEFORM)).applied(data, -1);
  }
}
