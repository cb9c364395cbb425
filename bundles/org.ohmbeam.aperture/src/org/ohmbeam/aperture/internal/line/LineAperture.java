package org.ohmbeam.aperture.internal.line;

import java.util.List;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/**
 * One fixed aperture of all chosen shots, steered from the first towards the last (Fan 2010, §5.3).
 */
public final class LineAperture extends Aperture {
  public LineAperture() {
    super(
        "line",
        "Steered line aperture",
        Layout.LINE,
        List.of(Steering.PARAMETERS, List.of(Window.MASK)));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.fixed(comparison, settings, progress);
    if (comparison.isVirtual()) {
      // A virtual receiver that recorded only some of the shots would sum a different aperture, so
      // it is left out.
      long shots = comparison.shots.indices().count();
      windows = windows.stream().filter(window -> window.rows().length >= shots).toList();
      if (windows.isEmpty()) {
        throw new InputException(
            "no point was passed by the streamer during all of the shots; choose an aperture shorter than the streamer, or use the method 'sliding'");
      }
    }
    return Steering.plan(comparison, windows, settings, progress);
  }
}
