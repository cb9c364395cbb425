package org.ohmbeam.aperture.internal.volume;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.aperture.internal.line.Focus;
import org.ohmbeam.aperture.internal.line.Wavelet;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * A centred array of scalar sources at z = 0, steered or focused as a uniform medium asks: each is
 * weighted by exp(-γ a), or by its phase alone, for the path a by which it is delayed.
 */
record ScalarArray(
    List<Vec3> sources,
    double[] delays,
    boolean compensated,
    boolean lossless,
    double diffusivity) {
  private static final Parameter DIFFUSIVITY =
      Parameter.number("diffusivity", "m²/s", 1e-3, 1e15, "D, which is ρ/μ for a conductor.")
          .orElse(2.4e5);
  private static final Parameter LOSSLESS =
      Parameter.flag("lossless", false, "A wave of the same speed, without decay.");
  private static final Parameter LINES =
      Parameter.count("lines", 1, 100, "The number of lines of sources.").orElse(1);
  private static final Parameter LINE_SPACING =
      Parameter.number("line-spacing", "m", 0.01, 1e6, "The distance between them.").orElse(2000);
  private static final Parameter SOURCES =
      Parameter.count("sources", 1, 2000, "The number of sources on each line.").orElse(50);
  private static final Parameter SPACING =
      Parameter.number("spacing", "m", 0.01, 1e6, "The distance between those.").orElse(100);
  private static final Parameter INLINE =
      Parameter.number("inline-angle", "°", -90, 90, "The tilt from the vertical towards x.")
          .orElse(0)
          .withSlider(-90, 90);
  private static final Parameter CROSSLINE =
      Parameter.number("crossline-angle", "°", -90, 90, "The tilt towards y.")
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

  /** The same amplitudes with no phases: what a gain is measured against (Fan 2010, eq. 4.6). */
  ScalarField unsteered(double frequency) {
    ScalarField field = at(frequency);
    return new ScalarField(
        sources,
        Values.of(delays.length, j -> new Complex(field.weights().get(j).abs(), 0)),
        field.gamma(),
        diffusivity);
  }

  /**
   * The field of a pulse at one time. The frequency step keeps wrapped tails many times later away.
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
