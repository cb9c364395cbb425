package org.ohmbeam.aperture.internal.areal;

import java.util.List;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.figure.Gallery;
import org.ohmbeam.aperture.internal.figure.Measure;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/**
 * The matched filter: for each sum, the weights with the best signal-to-noise ratio for a design.
 */
public final class MatchedAperture extends Aperture {
  public MatchedAperture() {
    super(
        "matched",
        "Matched weights",
        Layout.AREAL,
        List.of(
            List.of(Design.PAY.mandatory(), Design.WET, Comparison.COMBINE, Window.NO_MASK),
            Windows.PARAMETERS));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.of(comparison, settings, progress);
    return Design.plan(
        comparison,
        windows,
        settings,
        inputs,
        progress,
        (design, step) -> OptimalWeights.fit(comparison, windows, design, "matched", 0, step));
  }

  @Override
  protected List<Figure> figures(Gallery gallery) {
    return gallery.responses(Measure.DIFFERENCE);
  }
}
