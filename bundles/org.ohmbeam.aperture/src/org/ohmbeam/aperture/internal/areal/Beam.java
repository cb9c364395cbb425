package org.ohmbeam.aperture.internal.areal;

import java.util.Arrays;
import java.util.List;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.aperture.internal.line.Steering;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * A tilted, tapered plane wave (Knaak 2015, §3.3): b = exp(-k (a + i n)·ds), where n points θ
 * degrees from the vertical and φ from the inline direction. Across the tow and in depth, ds is
 * that of the shot's line, so that a meander does not disturb the weights.
 *
 * @param taper a_i, a_c and a_d, which offset the diffusive decay
 */
public record Beam(double theta, double phi, Vec3 taper, double resistivity) {
  static final Parameter THETA =
      Parameter.number("theta", "°", -90, 90, "The beam's tilt from the vertical.")
          .orElse(45)
          .withSlider(0, 90);
  static final Parameter PHI =
      Parameter.number("phi", "°", -360, 360, "Its bearing, from inline (x) towards crossline (y).")
          .orElse(0)
          .withSlider(0, 360);
  static final Parameter INLINE =
      Parameter.number("a-i", "", -10, 10, "The inline taper, in units of k.")
          .orElse(0)
          .withSlider(-1, 1);
  static final Parameter CROSSLINE =
      Parameter.number("a-c", "", -10, 10, "The crossline taper.").orElse(0).withSlider(-1, 1);
  private static final Parameter DOWN =
      Parameter.number(
              "a-d", "", -10, 10, "The taper in depth, for lines towed at different depths.")
          .orElse(0);
  public static final List<Parameter> PARAMETERS = List.of(THETA, PHI, INLINE, CROSSLINE, DOWN);
  static final Parameter RESISTIVITY = Steering.RESISTIVITY.orElse(1);

  public static Beam of(Settings settings, double resistivity) {
    return new Beam(
        settings.number(THETA),
        settings.number(PHI),
        new Vec3(settings.number(INLINE), settings.number(CROSSLINE), settings.number(DOWN)),
        resistivity);
  }

  /** A shot's position inline, crossline and in depth. */
  static Vec3 place(Shots shots, int shot) {
    Vec3 line = shots.centreOf(shots.lineOf(shot));
    return new Vec3(shots.along(shot), shots.across(line), line.z());
  }

  Vec3 direction() {
    return Vec3.direction(phi, 90 - theta);
  }

  /** The weights of these sources, with Σ |b|² = 1. */
  public Values weights(Shots shots, int[] sources, double frequency) {
    double k = 1 / Physics.skinDepth(resistivity, frequency);
    List<Vec3> steps =
        Arrays.stream(sources)
            .mapToObj(s -> place(shots, s).minus(place(shots, sources[0])).times(k))
            .toList();
    // The largest exponent is taken out first, so that none overflows.
    double least = steps.stream().mapToDouble(taper::dot).min().orElse(0);
    Vec3 n = direction();
    return Values.of(
            sources.length,
            j -> Complex.polar(Math.exp(least - taper.dot(steps.get(j))), -n.dot(steps.get(j))))
        .unit();
  }

  Fit fit(Comparison comparison, List<Window> windows) {
    return new Fit(
        toString(),
        w ->
            weights(
                comparison.shots,
                Arrays.stream(windows.get(w).rows()).map(comparison::shot).toArray(),
                windows.get(w).gather().channel().frequency()));
  }

  @Override
  public String toString() {
    return "θ = %s°, φ = %s°, a_i = %s, a_c = %s and k for %s Ω·m"
        .formatted(
            Numbers.rounded(theta, 3),
            Numbers.rounded(phi, 3),
            Numbers.brief(taper.x()),
            Numbers.brief(taper.y()),
            Numbers.brief(resistivity));
  }
}
