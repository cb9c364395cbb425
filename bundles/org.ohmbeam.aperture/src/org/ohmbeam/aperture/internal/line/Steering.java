package org.ohmbeam.aperture.internal.line;

import java.util.List;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The weights w = exp(-(i c1 + c2) α Δx) of Fan (2010, eq. 5.2). Δx is a shot's distance from the
 * end of the aperture that the beam leans away from, and α is the inverse skin depth for the given
 * resistivity.
 *
 * @param reversed whether Δx is measured from the aperture's other end
 * @param byTowLength whether each shot is also weighted by the length of tow that it stands for
 */
public record Steering(
    double c1, double c2, double resistivity, boolean reversed, boolean byTowLength) {
  public static final Parameter C1 =
      Parameter.number(
              "c1",
              "",
              -100,
              100,
              "The slope of the weights' phase along the line, in units of the inverse skin depth α.")
          .orElse(0.7)
          .withSlider(0, 4)
          .labelled("Phase slope c1");
  public static final Parameter C2 =
      Parameter.number(
              "c2",
              "",
              -1,
              100,
              "The decay of the weights' amplitude along the line, in units of α.")
          .orElse(0.1)
          .withSlider(0, 1)
          .labelled("Amplitude decay c2");
  public static final Parameter RESISTIVITY =
      Parameter.number(
              "resistivity",
              "Ω·m",
              1e-3,
              1e8,
              "The resistivity whose inverse skin depth, α or k, scales the weights.")
          .orElse(0.3);
  static final Parameter REVERSE = Parameter.flag("reverse", false, "Steer the other way.");
  static final Parameter TOW_LENGTH =
      Parameter.flag(
              "tow-length",
              true,
              "Weigh irregular shots by the length of tow that each stands for.")
          .labelled("Weigh by tow length");
  static final List<Parameter> PARAMETERS =
      List.of(C1, C2, RESISTIVITY, REVERSE, SteeringSearch.SEARCH, TOW_LENGTH);

  static Steering of(Settings settings) {
    return new Steering(
        settings.number(C1),
        settings.number(C2),
        settings.number(RESISTIVITY),
        settings.flag(REVERSE),
        settings.flag(TOW_LENGTH));
  }

  /**
   * Plans these windows with the c1 and c2 of the settings, or with a search for them if that is
   * asked for.
   */
  static AperturePlan plan(
      Comparison comparison, List<Window> windows, Settings settings, Progress progress) {
    Steering given = of(settings);
    double limit = given.aliasingLimit(comparison);
    AperturePlan plan;
    if (settings.flag(SteeringSearch.SEARCH)) {
      plan = AperturePlan.adaptive(windows, new SteeringSearch(comparison, windows, given)::fit);
    } else {
      if (Math.abs(given.c1) >= limit) {
        progress.warn(
            "Shots %s m apart alias a c1 above %s."
                .formatted(
                    Numbers.rounded(comparison.shots.spacing(), 3), Numbers.rounded(limit, 3)));
      }
      plan = AperturePlan.fixed(windows, given.fit(comparison, windows));
    }
    return plan.withPlain(given.with(0, 0, false).fit(comparison, windows));
  }

  Steering with(double newC1, double newC2, boolean newReversed) {
    return new Steering(newC1, newC2, resistivity, newReversed, byTowLength);
  }

  Fit fit(Comparison comparison, List<Window> windows) {
    return Fit.of(
        toString(),
        windows,
        (window, row) -> weight(phase(comparison, window, row)).times(share(comparison, row)));
  }

  /** The weight of a shot, given its α Δx. */
  public Complex weight(double phase) {
    return Complex.polar(Math.exp(-c2 * phase), -c1 * phase);
  }

  /** The product α Δx for a row: the distance of its shot along the aperture, in skin depths. */
  double phase(Comparison comparison, Window window, int row) {
    return window.distance(comparison.along(row), reversed)
        / Physics.skinDepth(resistivity, comparison.survey.frequency(row));
  }

  double share(Comparison comparison, int row) {
    return byTowLength ? comparison.shots.share(comparison.shot(row)) : 1;
  }

  /** The c1 at which neighbouring shots are half a cycle apart, and the beam aliases. */
  double aliasingLimit(Comparison comparison) {
    return Math.PI / (comparison.largestWavenumber(resistivity) * comparison.shots.spacing());
  }

  @Override
  public String toString() {
    return "c1 = %s, c2 = %s and α for %s Ω·m"
        .formatted(Numbers.rounded(c1, 3), Numbers.rounded(c2, 3), Numbers.brief(resistivity));
  }
}
