package org.ohmbeam.aperture.internal.volume;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.line.Focus;
import org.ohmbeam.aperture.internal.line.Wavelet;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * A steered or focused array of scalar sources in a uniform medium, centred on the origin at z = 0.
 * Each source is weighted by exp(-γ a), where γ is the medium's complex wavenumber and a is the
 * source's delay.
 *
 * @param delays the path a by which each source is delayed, in metres
 * @param compensated whether the weights decay too; otherwise they have only the phase
 * @param diffusivity D in m²/s
 */
record ScalarArray(
    List<Vec3> sources,
    double[] delays,
    boolean compensated,
    boolean lossless,
    double diffusivity) {
  private static final Parameter DIFFUSIVITY =
      Parameter.number(
              "diffusivity",
              "m²/s",
              1e-3,
              1e15,
              "The diffusivity D of the medium, which is ρ/μ for a conductor.")
          .orElse(2.4e5);
  private static final Parameter LOSSLESS =
      Parameter.flag(
          "lossless",
          false,
          "Model a wave of the same speed that does not decay, in place of diffusion.");
  private static final Parameter LINES =
      Parameter.count("lines", 1, 100, "The number of lines of sources.")
          .orElse(1)
          .inGroup("Array");
  private static final Parameter LINE_SPACING =
      Parameter.number("line-spacing", "m", 0.01, 1e6, "The distance between the lines.")
          .orElse(2000)
          .inGroup("Array");
  private static final Parameter SOURCES =
      Parameter.count("sources", 1, 2000, "The number of sources on each line.")
          .orElse(50)
          .inGroup("Array");
  private static final Parameter SPACING =
      Parameter.number("spacing", "m", 0.01, 1e6, "The distance between the sources on a line.")
          .orElse(100)
          .inGroup("Array");
  private static final Parameter INLINE =
      Parameter.number("inline-angle", "°", -90, 90, "The tilt from the vertical towards x.")
          .orElse(0)
          .withSlider(-90, 90);
  private static final Parameter CROSSLINE =
      Parameter.number("crossline-angle", "°", -90, 90, "The tilt from the vertical towards y.")
          .orElse(0)
          .withSlider(-90, 90);
  static final List<Parameter> PARAMETERS =
      List.of(
          DIFFUSIVITY,
          LOSSLESS,
          LINES,
          LINE_SPACING,
          SOURCES,
          SPACING,
          INLINE,
          CROSSLINE,
          Focus.X,
          Focus.Y,
          Focus.Z,
          Focus.COMPENSATE);

  static ScalarArray of(Settings settings) {
    int count = settings.count(SOURCES);
    int lines = settings.count(LINES);
    List<Vec3> sources =
        IntStream.range(0, count * lines)
            .mapToObj(
                j ->
                    new Vec3(
                        (j % count - (count - 1) / 2.0) * settings.number(SPACING),
                        (j / count - (lines - 1) / 2.0) * settings.number(LINE_SPACING),
                        0))
            .toList();
    var tilt =
        new Vec3(
            Math.sin(Math.toRadians(settings.number(INLINE))),
            Math.sin(Math.toRadians(settings.number(CROSSLINE))),
            0);
    double least = sources.stream().mapToDouble(tilt::dot).min().orElseThrow();
    double[] delays =
        settings.has(Focus.Z)
            ? Focus.of(settings).delays(sources)
            : sources.stream().mapToDouble(s -> tilt.dot(s) - least).toArray();
    boolean lossless = settings.flag(LOSSLESS);
    return new ScalarArray(
        sources,
        delays,
        settings.flag(Focus.COMPENSATE) && !lossless,
        lossless,
        settings.number(DIFFUSIVITY));
  }

  ScalarField at(double frequency) {
    double k = ScalarField.wavenumber(frequency, diffusivity);
    return new ScalarField(
        sources,
        Values.of(delays.length, j -> Focus.weight(k * delays[j], compensated)),
        new Complex(lossless ? 0 : k, k),
        diffusivity);
  }

  /**
   * The field of weights with the same amplitudes but no phases. The gain of steering is measured
   * against it (Fan 2010, eq. 4.6).
   */
  ScalarField unsteered(double frequency) {
    ScalarField field = at(frequency);
    return new ScalarField(
        sources,
        Values.of(delays.length, j -> new Complex(field.weights().get(j).abs(), 0)),
        field.gamma(),
        diffusivity);
  }

  /**
   * The field of a pulse at one time, in seconds. A Fourier sum is periodic, so the frequency step
   * is made small enough for the period to be many times longer than that time.
   */
  ToDoubleFunction<Vec3> snapshot(Wavelet wavelet, double time) {
    double highest = wavelet.centre() + 3.5 * Math.sqrt(wavelet.width());
    int count = (int) Math.min(5000, Math.max(200, 40 * time * highest));
    double[] frequencies =
        IntStream.rangeClosed(0, count).mapToDouble(i -> i * highest / count).toArray();
    Values transform = wavelet.quadrature(frequencies, time);
    List<ScalarField> fields = Arrays.stream(frequencies).mapToObj(this::at).toList();
    return point ->
        Values.of(fields.size(), f -> fields.get(f).at(point).conjugate()).inner(transform).re();
  }
}
