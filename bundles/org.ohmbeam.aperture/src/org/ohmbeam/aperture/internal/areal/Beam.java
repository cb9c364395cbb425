package org.ohmbeam.aperture.internal.areal;

import java.util.Arrays;
import java.util.List;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.line.Steering;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The weights that make an array of shots radiate a tilted, tapered plane wave (Knaak 2015, §3.3):
 * b = exp(-k (a + i n)·ds). Here k is the inverse skin depth, ds is the shot's position in the
 * array, and n is the unit vector θ degrees from the vertical and φ degrees from the inline
 * direction.
 *
 * <p>The crossline position and the depth are those of the shot's whole line, so that a meandering
 * tow does not disturb the weights.
 *
 * @param taper the vector a: the inline, crossline and depth tapers a_i, a_c and a_d, which make up
 *     for the diffusive decay
 * @param resistivity the resistivity that gives k, in Ω·m
 */
public record Beam(double theta, double phi, Vec3 taper, double resistivity) {
  static final Parameter THETA =
      Parameter.number("theta", "°", -90, 90, "The beam's tilt from the vertical.")
          .orElse(45)
          .withSlider(0, 90)
          .labelled("Tilt θ");
  static final Parameter PHI =
      Parameter.number(
              "phi", "°", -360, 360, "The beam's bearing, from inline (x) towards crossline (y).")
          .orElse(0)
          .withSlider(0, 360)
          .labelled("Bearing φ");
  static final Parameter INLINE =
      Parameter.number(
              "a-i",
              "",
              -10,
              10,
              "The inline decay of the weights, in units of the inverse skin depth k.")
          .orElse(0)
          .withSlider(-1, 1)
          .labelled("Inline taper");
  static final Parameter CROSSLINE =
      Parameter.number("a-c", "", -10, 10, "The crossline decay of the weights, in units of k.")
          .orElse(0)
          .withSlider(-1, 1)
          .labelled("Crossline taper");
  private static final Parameter DOWN =
      Parameter.number(
              "a-d",
              "",
              -10,
              10,
              "The decay of the weights with depth, for lines towed at different depths.")
          .orElse(0)
          .labelled("Depth taper");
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
