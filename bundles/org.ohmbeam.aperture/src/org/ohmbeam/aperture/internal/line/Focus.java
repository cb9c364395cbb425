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
 * Weights under which all shots arrive at one point in phase: w = exp(-(i + a) α (D - d)), where d
 * is a shot's distance from the focus and D the largest. Fan (2010, §4.4.1) has a = 1, so that they
 * also arrive equally strong; Knaak (2015, §4.5.2) has a = 0.
 */
public record Focus(Vec3 point, boolean compensated) {
  public static final Parameter X =
      Parameter.number("focus-x", "m", -1e8, 1e8, "The focus.").orElse(0);
  public static final Parameter Y =
      Parameter.number("focus-y", "m", -1e8, 1e8, "The focus.").orElse(0);
  public static final Parameter Z =
      Parameter.number("focus-z", "m", -1e8, 1e8, "The depth of the focus.");
  public static final Parameter COMPENSATE =
      Parameter.flag(
          "compensate",
          true,
          "Weigh amplitudes to offset the diffusive decay, and not phases alone.");

  public static Focus of(Settings settings) {
    return new Focus(
        new Vec3(settings.number(X), settings.number(Y), settings.number(Z)),
        settings.flag(COMPENSATE));
  }

  /** The weight of a shot that is delayed by this path length over the skin depth. */
  public static Complex weight(double phase, boolean compensated) {
    return Complex.polar(compensated ? Math.exp(-phase) : 1, -phase);
  }

  /** D - d of each source, in metres. */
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
