package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Turns a receiver into a virtual source by correlation, in a scalar medium, and says how many real
 * sources that needs (Fan 2010, ch. 2).
 */
public final class VirtualSource implements Analysis {
  private static final Parameter MEDIUM =
      Parameter.choice(
          "medium",
          List.of("waves", "diffusion-1d", "diffusion-3d"),
          "Waves in a plane, or diffusion along a line or in space.");
  private static final Parameter SOURCES =
      Parameter.count(
              "sources",
              1,
              100_000,
              "The number of sources on the contour, or along each side of the segment or the cube.")
          .orElse(50)
          .withSlider(1, 400);
  private static final Parameter DISTANCE =
      Parameter.number("distance", "m", 1e-3, 1e7, "The distance between the two receivers.")
          .orElse(6000)
          .labelled("Receiver distance");
  private static final Parameter SIZE =
      Parameter.number(
              "size",
              "m",
              1e-3,
              1e8,
              "The size of the region of sources: the radius of the contour, or the side of the segment or the cube.")
          .orElse(40_000)
          .labelled("Size of the source region");
  private static final Parameter LAYOUT =
      Parameter.choice(
              "layout",
              List.of("circle", "random-angles", "random-radii", "triangle"),
              "How the sources of waves lie. Random angles are taken to be unknown.")
          .inGroup("Waves");
  private static final Parameter X =
      Parameter.number(
              "x",
              "m",
              -1e8,
              1e8,
              "The position of the receivers' midpoint along their line, from the contour's centre.")
          .orElse(0)
          .labelled("Midpoint x")
          .inGroup("Waves");
  private static final Parameter Y =
      Parameter.number(
              "y",
              "m",
              -1e8,
              1e8,
              "The position of the receivers' midpoint across their line, from the contour's centre.")
          .orElse(0)
          .labelled("Midpoint y")
          .inGroup("Waves");
  private static final Parameter SPEED =
      Parameter.number("speed", "m/s", 1e-3, 1e9, "The speed of the waves.")
          .orElse(1000)
          .inGroup("Waves");
  private static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 1e-6, 1e9, "The peak frequency of the sources' wavelet.")
          .orElse(0.5)
          .inGroup("Waves");
  private static final Parameter BAND =
      Parameter.number(
              "bandwidth",
              "Hz",
              1e-6,
              1e9,
              "Makes the wavelet a Gaussian, whose power falls to 1/e this far from its peak, in place of a Ricker.")
          .inGroup("Waves");
  private static final Parameter SCATTERERS =
      Parameter.count(
              "scatterers",
              0,
              1000,
              "The number of point scatterers, which lie at random in a square.")
          .orElse(0)
          .inGroup("Scatterers");
  private static final Parameter SQUARE =
      Parameter.number(
              "square", "m", 1e-3, 1e8, "The side of the square that holds the scatterers.")
          .orElse(80)
          .labelled("Side of their square")
          .inGroup("Scatterers");
  private static final Parameter STRENGTH =
      Parameter.number(
              "strength",
              "",
              -4,
              0,
              "The imaginary part of the scattering amplitude; −4 is the strongest.")
          .orElse(-3.99)
          .inGroup("Scatterers");
  private static final Parameter DIFFUSIVITY =
      Parameter.number(
              "diffusivity",
              "m²/s",
              1e-9,
              1e15,
              "The diffusivity of the medium, which is ρ/μ for a conductor.")
          .orElse(1e6)
          .inGroup("Diffusion");
  private static final Parameter TIME =
      Parameter.number(
          "last-time",
          "s",
          1e-9,
          1e9,
          "The last time of the response. By default it is ten times the time of the diffusive peak; for waves it is twice the travel time, and more among scatterers.");
  private static final Parameter SEED =
      Parameter.count(
              "seed",
              0,
              Integer.MAX_VALUE,
              "The seed for the random positions of sources and scatterers.")
          .orElse(1)
          .inGroup("Waves");

  @Override
  public String id() {
    return "virtual-source";
  }

  @Override
  public String title() {
    return "Virtual source by correlation";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        MEDIUM,
        SOURCES,
        DISTANCE,
        SIZE,
        TIME,
        LAYOUT,
        X,
        Y,
        SPEED,
        FREQUENCY,
        BAND,
        SCATTERERS,
        SQUARE,
        STRENGTH,
        DIFFUSIVITY,
        SEED);
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    return settings.text(MEDIUM).equals("waves")
        ? waves(settings, progress)
        : diffusion(settings, progress);
  }

  private static Results waves(Settings settings, Progress progress) {
    WaveCorrelation correlation = waveCorrelation(settings);
    double peak = settings.number(FREQUENCY);
    double travel = settings.number(DISTANCE) / settings.number(SPEED);
    double coda =
        settings.count(SCATTERERS) == 0 ? 0 : settings.number(SQUARE) / settings.number(SPEED);
    double last = settings.number(TIME, 2 * travel + coda);
    WaveTraces traces =
        WaveTraces.of(correlation, wavelet(settings), settings.number(SPEED), last, progress);
    double[] times = traces.times();
    double[] exact = traces.exact();
    double[] found = traces.retrieved();
    double needed = Math.ceil(correlation.needed(2 * Math.PI * peak / settings.number(SPEED)));
    double[] between =
        IntStream.range(0, times.length)
            .filter(n -> Math.abs(times[n]) < travel / 2)
            .mapToDouble(n -> found[n] - exact[n])
            .toArray();
    return results(
        times,
        exact,
        found,
        Axis.linear("Time (s)"),
        "G(t) − G(−t)",
        List.of(
            new Merit("sources_needed", "Sources that the criterion asks for", needed, ""),
            new Merit(
                "spurious",
                "Mean square error between the pulses",
                dot(between, between) / between.length,
                "")),
        settings.count(SOURCES) >= needed
            ? ""
            : "The criterion asks for a source every %s m of the contour, %s in all."
                .formatted(
                    Numbers.rounded(Arrays.stream(correlation.lengths()).sum() / needed, 3),
                    Numbers.brief(needed)));
  }

  /** Lays out the scatterers, the receivers and the sources. */
  private static WaveCorrelation waveCorrelation(Settings settings) {
    var random = new Random(settings.count(SEED));
    double square = settings.number(SQUARE);
    Scatterers scatterers =
        Scatterers.of(
            Stream.generate(
                    () ->
                        new Vec3(
                            square * (random.nextDouble() - 0.5),
                            square * (random.nextDouble() - 0.5),
                            0))
                .limit(settings.count(SCATTERERS))
                .toList(),
            settings.number(STRENGTH));
    var middle = new Vec3(settings.number(X), settings.number(Y), 0);
    var half = new Vec3(settings.number(DISTANCE) / 2, 0, 0);
    if (middle.norm() + half.norm() >= settings.number(SIZE)) {
      throw new InputException("size: the contour must enclose the receivers");
    }
    return WaveCorrelation.of(
        middle.minus(half),
        middle.plus(half),
        contour(settings, random),
        !settings.text(LAYOUT).equals("random-angles"),
        scatterers);
  }

  /** A Gaussian wavelet if the bandwidth is given, and otherwise a Ricker wavelet. */
  private static WaveTraces.PowerSpectrum wavelet(Settings settings) {
    double peak = settings.number(FREQUENCY);
    if (settings.has(BAND)) {
      double band = settings.number(BAND);
      return new WaveTraces.PowerSpectrum(
          f -> Math.exp(-Math.pow((f - peak) / band, 2)), peak + 2.5 * band);
    }
    return new WaveTraces.PowerSpectrum(
        f -> Math.pow(f / peak, 4) * Math.exp(2 - 2 * Math.pow(f / peak, 2)), 3 * peak);
  }

  private static List<Vec3> contour(Settings settings, Random random) {
    int count = settings.count(SOURCES);
    return IntStream.range(0, count)
        .mapToObj(
            n ->
                switch (settings.text(LAYOUT)) {
                  case "random-angles" -> Vec3.direction(360 * random.nextDouble(), 0);
                  case "random-radii" ->
                      Vec3.direction(360.0 * n / count, 0).times(0.75 + 0.75 * random.nextDouble());
                  case "triangle" -> {
                    Vec3 corner = Vec3.direction(90 + 120 * (3 * n / count), 0);
                    yield corner.plus(corner.turned(120).minus(corner).times(3.0 * n / count % 1));
                  }
                  default -> Vec3.direction(360.0 * n / count, 0);
                })
        .map(p -> p.times(settings.number(SIZE)))
        .toList();
  }

  private static Results diffusion(Settings settings, Progress progress) {
    var correlation =
        new DiffusionCorrelation(
            settings.text(MEDIUM).endsWith("1d") ? 1 : 3,
            settings.number(DIFFUSIVITY),
            settings.number(DISTANCE),
            settings.number(SIZE),
            settings.count(SOURCES));
    if (Math.pow(correlation.side(), correlation.dimensions()) > 2e5) {
      throw new InputException("sources: a cube may have at most 58 along a side");
    }
    double last = settings.number(TIME, 10 * correlation.peakTime());
    double[] times = IntStream.rangeClosed(1, 200).mapToDouble(n -> last * n / 200).toArray();
    double[] early = {correlation.peakTime() / 2, last};
    double[] found =
        correlation.retrieved(
            DoubleStream.concat(Arrays.stream(times), Arrays.stream(early)).toArray(), progress);
    double width = correlation.neededWidth(last);
    double spacing = 1 / correlation.neededDensity();
    return results(
        times,
        Arrays.stream(times).map(correlation::exact).toArray(),
        Arrays.copyOf(found, times.length),
        Axis.linear("Time (s)"),
        correlation.dimensions() == 1 ? "g (1/m)" : "g (1/m³)",
        List.of(
            new Merit(
                    "early_error",
                    "Error at half the peak's time",
                    100 * (found[times.length] / correlation.exact(early[0]) - 1),
                    "%"),
                new Merit(
                    "late_error",
                    "Error at the last time",
                    100 * (found[times.length + 1] / correlation.exact(last) - 1),
                    "%"),
            new Merit("size_needed", "Width that the last time needs", width, "m"),
                new Merit("spacing_needed", "Spacing that early times need", spacing, "m")),
        (correlation.width() >= width
                ? ""
                : "Late times need sources over " + Numbers.rounded(width, 3) + " m. ")
            + (correlation.width() / correlation.side() <= 1.1 * spacing
                ? ""
                : "Early times need a source every " + Numbers.rounded(spacing, 3) + " m."));
  }

  private static Results results(
      double[] times,
      double[] exact,
      double[] found,
      Axis time,
      String label,
      List<Merit> own,
      String shortfall) {
    double likeness = dot(exact, found) / Math.sqrt(dot(exact, exact) * dot(found, found));
    var verdict =
        new Verdict(
            likeness > 0.95 && shortfall.isEmpty()
                ? Verdict.Level.SIGNIFICANT
                : Verdict.Level.DOUBTFUL,
            "The virtual source's response has a correlation of "
                + Numbers.rounded(likeness, 3)
                + " with the true one.",
            shortfall.isEmpty() ? "The sources meet the criteria." : shortfall.strip());
    return new Results(
        Optional.of(verdict),
        Stream.concat(
                Stream.of(
                    new Merit("correlation", "Correlation with the true response", likeness, "")),
                own.stream())
            .toList(),
        List.of(
            new Figure(
                "traces-virtual",
                "Response of the virtual source",
                "At one receiver, from the other.",
                1,
                List.of(
                    Panel.of(
                        "Retrieved and true",
                        time,
                        Axis.linear(label),
                        List.of(
                            new Series("Retrieved", Series.Style.LINE, 0, times, found),
                            new Series("True", Series.Style.DASHED, -1, times, exact)))),
                Figure.Role.RESPONSES)),
        List.of(
            new Table.Builder()
                .number("time", n -> times[n])
                .value("retrieved", n -> found[n])
                .value("true", n -> exact[n])
                .build("response", times.length)),
        Map.of());
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(n -> x[n] * y[n]).sum();
  }
}
