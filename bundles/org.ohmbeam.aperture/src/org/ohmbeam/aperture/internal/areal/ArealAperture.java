package org.ohmbeam.aperture.internal.areal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.line.SteeringSearch;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/** Exponential steering of an array over several tow lines (Knaak 2015, §3.3). */
public final class ArealAperture extends Aperture {
  public ArealAperture() {
    super(
        "areal",
        "Steered areal aperture",
        Layout.AREAL,
        List.of(
            Beam.PARAMETERS,
            List.of(
                Beam.RESISTIVITY,
                SteeringSearch.SEARCH,
                BeamSearch.QUADRANTS,
                Design.PAY,
                Design.WET,
                Window.MASK),
            Design.BOX,
            Windows.PARAMETERS));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.of(comparison, settings, progress);
    Beam beam = Beam.of(settings, settings.number(Beam.RESISTIVITY));
    Region box = Region.of(settings, Design.BOX);
    boolean searched = settings.flag(SteeringSearch.SEARCH);
    warnOfAliasing(comparison, searched ? 90 : beam.theta(), beam.resistivity(), progress);
    if (!searched) {
      return AperturePlan.fixed(windows, beam.fit(comparison, windows).aimedAt(box));
    }
    if (settings.has(Windows.INLINE)) {
      throw new InputException(
          "the search needs one fixed array; choose it with shots-x-min to shots-y-max, not with inline");
    }
    var search =
        new BeamSearch(comparison, windows, box, beam, settings.flag(BeamSearch.QUADRANTS));
    return Design.plan(
        comparison,
        windows,
        settings,
        inputs,
        progress,
        (design, step) -> search.fit(comparison.background.plus(1, design.change()), step));
  }

  /**
   * Warns if the tow lines are too far apart for a beam tilted by θ degrees. The limit is 2π / (k
   * (1 + |sin θ|)), where k is the largest inverse skin depth.
   */
  private static void warnOfAliasing(
      Comparison comparison, double theta, double resistivity, Progress progress) {
    Shots shots = comparison.shots;
    double apart =
        Shots.medianStep(
            IntStream.range(0, shots.lines())
                .mapToDouble(line -> shots.across(shots.centreOf(line)))
                .toArray());
    double limit =
        2
            * Math.PI
            / (comparison.largestWavenumber(resistivity)
                * (1 + Math.abs(Math.sin(Math.toRadians(theta)))));
    if (apart > limit) {
      progress.warn(
          "Lines %s m apart alias the beam; they should be within %s m."
              .formatted(Numbers.rounded(apart, 3), Numbers.rounded(limit, 3)));
    }
  }
}
