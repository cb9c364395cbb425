package org.ohmbeam.aperture.internal.line;

import java.util.Arrays;
import java.util.List;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Weights that make the fields of all shots arrive in phase at one point: w = exp(-(i + a) α (D -
 * d)). Here α is the inverse skin depth, d is a shot's distance from the focus and D the largest
 * such distance.
 *
 * @param compensated true for a = 1, with which the fields also arrive equally strong (Fan 2010,
 *     §4.4.1), and false for a = 0 (Knaak 2015, §4.5.2)
 */
public record Focus(Vec3 point, boolean compensated) {
  public static final Parameter X =
      Parameter.number("focus-x", "m", -1e8, 1e8, "The x of the focus.").orElse(0);
  public static final Parameter Y =
      Parameter.number("focus-y", "m", -1e8, 1e8, "The y of the focus.").orElse(0);
  public static final Parameter Z =
      Parameter.number("focus-z", "m", -1e8, 1e8, "The depth of the focus.")
          .labelled("Focus depth");
  public static final Parameter COMPENSATE =
      Parameter.flag(
              "compensate",
              true,
              "Weigh amplitudes to offset the diffusive decay, and not phases alone.")
          .labelled("Compensate decay");

  public static Focus of(Settings settings) {
    return new Focus(
        new Vec3(settings.number(X), settings.number(Y), settings.number(Z)),
        settings.flag(COMPENSATE));
  }

  /**
   * The weight of a delayed shot.
   *
   * @param phase the length of the delay's path divided by the skin depth
   */
  public static Complex weight(double phase, boolean compensated) {
    return Complex.polar(compensated ? Math.exp(-phase) : 1, -phase);
  }

  /** The path D - d by which each source is delayed, in metres. */
  public double[] delays(List<Vec3> sources) {
    double[] distances =
        sources.stream().mapToDouble(source -> source.minus(point).norm()).toArray();
    double farthest = Arrays.stream(distances).max().orElse(0);
    return Arrays.stream(distances).map(distance -> farthest - distance).toArray();
  }

  public double[] delays(Comparison comparison, Window window) {
    return delays(
        Arrays.stream(window.rows())
            .mapToObj(row -> comparison.survey.source(row).centre())
            .toList());
  }

  @Override
  public String toString() {
    return "a focus at " + point + " m";
  }
}
