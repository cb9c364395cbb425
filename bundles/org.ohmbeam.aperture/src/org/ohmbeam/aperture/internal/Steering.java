package org.ohmbeam.aperture.internal;

import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The weights w = exp(-(i c1 + c2) α Δx) of Fan (2010, eq. 5.2), where Δx is the distance from the
 * end that the beam leans away from, and α is the inverse skin depth for the given resistivity.
 *
 * @param reversed whether Δx is measured from the aperture's other end
 */
record Steering(double c1, double c2, double resistivity, boolean reversed, boolean byTowLength) {
  static final Parameter C1 =
      Parameter.number("c1", "", -100, 100, "The phase slope, in units of α.")
          .orElse(0.7)
          .withSlider(0, 4);
  static final Parameter C2 =
      Parameter.number("c2", "", -1, 100, "The amplitude decay, in units of α.")
          .orElse(0.1)
          .withSlider(0, 1);
  static final Parameter RESISTIVITY =
      Parameter.number(
              "resistivity",
              "Ω·m",
              1e-3,
              1e8,
              "Sets α, the inverse skin depth; usually that of sea water.")
          .orElse(0.3);
  static final Parameter REVERSE = Parameter.flag("reverse", false, "Steer the other way.");
  static final Parameter TOW_LENGTH =
      Parameter.flag(
          "tow-length", true, "Weigh irregular shots by the length of tow that each stands for.");

  static Steering of(Settings settings) {
    return new Steering(
        settings.number(C1),
        settings.number(C2),
        settings.number(RESISTIVITY),
        settings.flag(REVERSE),
        settings.flag(TOW_LENGTH));
  }

  Steering with(double newC1, double newC2, boolean newReversed) {
    return new Steering(newC1, newC2, resistivity, newReversed, byTowLength);
  }

  /** α in 1/m. */
  double alpha(Channel channel) {
    return 1 / Physics.skinDepth(resistivity, channel.frequency());
  }

  /** The weight of one source of the line within a window. */
  Complex weight(TowLine line, Window window, int shot) {
    double phase = alpha(window.gather().channel) * window.distance(line.along(shot), reversed);
    return Complex.polar((byTowLength ? line.share(shot) : 1) * Math.exp(-c2 * phase), -c1 * phase);
  }

  /** The c1 at which neighbouring shots are half a cycle apart, and the beam aliases. */
  double aliasingLimit(Comparison comparison) {
    double alpha = comparison.channels().stream().mapToDouble(this::alpha).max().orElseThrow();
    return Math.PI / (alpha * comparison.line().spacing());
  }

  @Override
  public String toString() {
    return "c1 = " + Numbers.rounded(c1, 3) + ", c2 = " + Numbers.rounded(c2, 3);
  }
}
