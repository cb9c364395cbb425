package org.ohmbeam.aperture.internal.line;

import java.util.List;
import java.util.function.IntFunction;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** A line or an area of shots, fixed or sliding, focused on one point. */
public final class FocusedAperture extends Aperture {
  private static final Parameter RESISTIVITY = Steering.RESISTIVITY.orElse(1);

  public FocusedAperture() {
    super(
        "focus",
        "Focused aperture",
        Layout.AREAL,
        List.of(
            List.of(
                Focus.X, Focus.Y, Focus.Z.mandatory(), Focus.COMPENSATE, RESISTIVITY, Window.MASK),
            Windows.PARAMETERS));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.of(comparison, settings, progress);
    Focus focus = Focus.of(settings);
    double resistivity = settings.number(RESISTIVITY);
    IntFunction<Values> weights =
        w -> {
          double[] delays = focus.delays(comparison, windows.get(w));
          double skinDepth =
              Physics.skinDepth(resistivity, windows.get(w).gather().channel().frequency());
          return Values.of(
              delays.length, k -> Focus.weight(delays[k] / skinDepth, focus.compensated()));
        };
    return AperturePlan.fixed(
        windows, new Fit(focus + " in " + Numbers.brief(resistivity) + " Ω·m", weights));
  }
}
