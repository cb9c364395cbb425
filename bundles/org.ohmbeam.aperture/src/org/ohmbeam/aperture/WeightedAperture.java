package org.ohmbeam.aperture;

import java.util.List;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * An aperture of all chosen shots, whose weights are a formula. A subclass gives that, and is
 * declared at {@code org.ohmbeam.core.analyses}. It gets the parameters, figures, tables and
 * verdict that the built-in methods share.
 */
public abstract class WeightedAperture implements Analysis {
  private final Aperture shared;

  /** The parameters are the formula's own. */
  protected WeightedAperture(String id, String title, List<Parameter> parameters) {
    shared =
        new Aperture(id, title, Layout.LINE, List.of(parameters, List.of(Window.MASK))) {
          @Override
          protected AperturePlan plan(
              Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
            List<Window> windows = Windows.fixed(comparison, settings, progress);
            return AperturePlan.fixed(
                windows,
                Fit.of(
                    "the weights of '" + id + "'",
                    windows,
                    (window, row) ->
                        weight(
                            settings,
                            comparison.survey.frequency(row),
                            window.distance(comparison.along(row), false),
                            Math.abs(window.end() - window.start()))));
          }
        };
  }

  /**
   * The weight of one shot. Any thread may ask.
   *
   * @param frequency in Hz
   * @param position the shot's distance along the tow from the aperture's first, in metres
   * @param length that of the last
   */
  protected abstract Complex weight(
      Settings settings, double frequency, double position, double length);

  @Override
  public final String id() {
    return shared.id();
  }

  @Override
  public final String title() {
    return shared.title();
  }

  @Override
  public final List<Parameter> parameters() {
    return shared.parameters();
  }

  @Override
  public final Results run(Settings settings, Inputs inputs, Progress progress) {
    return shared.run(settings, inputs, progress);
  }
}
