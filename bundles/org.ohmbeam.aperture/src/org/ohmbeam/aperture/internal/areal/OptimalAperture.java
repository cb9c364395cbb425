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
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Knaak's optimal weights, in the modes matched, raw and normalised. The last two penalise the
 * variance of a sum, and mask the sums in which that penalty outweighs the anomaly.
 */
public final class OptimalAperture extends Aperture {
  public static final Parameter MODE =
      Parameter.choice(
          "mode",
          List.of("matched", "raw", "normalised"),
          "matched has the best signal-to-noise ratio; raw is as published; normalised also divides each shot by its background.");
  public static final Parameter GAMMA =
      Parameter.number(
              "gamma",
              "",
              0,
              1e12,
              "The penalty on variance, for raw and normalised. Sums whose eigenvalue it makes negative are masked.")
          .orElse(1)
          .withSlider(0, 10)
          .labelled("Variance penalty γ");

  public OptimalAperture() {
    super(
        "optimal",
        "Optimal weights",
        Layout.AREAL,
        List.of(
            List.of(
                Design.PAY.mandatory(),
                Design.WET,
                MODE,
                GAMMA,
                Comparison.COMBINE,
                Window.NO_MASK),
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
        (design, step) ->
            OptimalWeights.fit(
                comparison, windows, design, settings.text(MODE), settings.number(GAMMA), step));
  }

  @Override
  protected List<Figure> figures(Gallery gallery) {
    return gallery.responses(Measure.DIFFERENCE);
  }
}
