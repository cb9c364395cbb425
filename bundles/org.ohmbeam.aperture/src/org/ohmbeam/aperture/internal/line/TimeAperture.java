package org.ohmbeam.aperture.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.figure.Gallery;
import org.ohmbeam.aperture.internal.figure.LineAxes;
import org.ohmbeam.aperture.internal.figure.Measure;
import org.ohmbeam.aperture.internal.figure.Mosaic;
import org.ohmbeam.aperture.internal.figure.Sheet;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.ApertureSummary;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Steers or focuses in the time domain (Fan 2010, §4.4.2). A diffusive field is dispersive, so
 * plain time delays do not work, and each frequency is weighted with its own inverse skin depth α.
 * A sample of a trace is then a weighted sum like any other, but over both shots and frequencies.
 * Its real part is the trace, and its modulus is the envelope.
 */
public final class TimeAperture extends Aperture {
  private static final Parameter ANGLE =
      Parameter.number(
              "angle",
              "°",
              -90,
              90,
              "The beam's tilt from the vertical, towards the last shot; unused with a focus.")
          .orElse(45)
          .withSlider(0, 90);
  private static final Parameter DURATION =
      Parameter.number(
              "duration",
              "s",
              1e-9,
              1e6,
              "The length of the traces; by default a quarter of the period that the frequency step allows.")
          .inGroup("Pulse");
  private static final Parameter SAMPLES =
      Parameter.count("samples", 2, 10_000, "The number of time samples in each trace.")
          .orElse(40)
          .inGroup("Pulse");

  public TimeAperture() {
    super(
        "time-domain",
        "Time-domain steering",
        Layout.LINE,
        List.of(
            List.of(
                ANGLE,
                Steering.RESISTIVITY,
                Focus.COMPENSATE,
                Focus.X,
                Focus.Y,
                Focus.Z,
                Wavelet.CENTRE,
                Wavelet.WIDTH,
                DURATION,
                SAMPLES,
                Window.MASK)));
  }

  @Override
  protected boolean combines(Settings settings) {
    return true;
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    Survey survey = comparison.survey;
    double[] frequencies = frequencies(comparison, progress);
    int samples = settings.count(SAMPLES);
    double step =
        settings.number(DURATION, 1 / (4 * Shots.medianStep(frequencies))) / (samples - 1);
    List<Window> fixed = completeWindows(comparison, frequencies, settings, progress);
    if (step * (samples - 1) * (frequencies[1] - frequencies[0]) > 0.5) {
      progress.warn(
          "The duration is over half the period of the frequency step, so late times wrap around.");
    }
    Windows.requireFew(
        samples * fixed.stream().mapToDouble(w -> w.rows().length).sum(), "lower samples");
    List<Window> windows =
        fixed.stream().flatMap(window -> Collections.nCopies(samples, window).stream()).toList();
    Wavelet wavelet = Wavelet.of(settings, frequencies[frequencies.length - 1]);
    List<Values> transforms =
        IntStream.range(0, samples)
            .mapToObj(t -> wavelet.quadrature(frequencies, t * step))
            .toList();
    IntFunction<Values> plain =
        w ->
            Values.of(
                windows.get(w).rows(),
                row ->
                    transforms
                        .get(w % samples)
                        .get(Arrays.binarySearch(frequencies, survey.frequency(row))));
    List<Values> steering =
        fixed.stream().map(window -> steering(comparison, window, settings)).toList();

    var fit =
        new Fit(
            description(settings),
            w -> {
              Values transform = plain.apply(w);
              return Values.of(
                  transform.size(), k -> transform.get(k).times(steering.get(w / samples).get(k)));
            });
    fit.columns.put("time", response -> response.index() % samples * step);
    return AperturePlan.fixed(windows, fit).withPlain(new Fit("", plain));
  }

  /** The frequencies in use, in rising order. Warns if they do not reach low enough for a trace. */
  private static double[] frequencies(Comparison comparison, Progress progress) {
    Survey survey = comparison.survey;
    double[] frequencies =
        comparison.gathers.stream()
            .flatMapToInt(g -> Arrays.stream(g.rows()))
            .mapToDouble(survey::frequency)
            .distinct()
            .sorted()
            .toArray();
    if (frequencies.length < 5) {
      throw new InputException(
          "a trace needs at least 5 frequencies, and these data have " + frequencies.length);
    }
    // A field becomes real towards 0 Hz, so a large imaginary part means that lower frequencies are
    // missing.
    double imaginary =
        ApertureSummary.median(
            comparison.gathers.stream()
                .flatMapToInt(g -> Arrays.stream(g.rows()))
                .filter(row -> survey.frequency(row) == frequencies[0])
                .mapToDouble(row -> Math.abs(Math.sin(comparison.background.get(row).arg()))));
    if (imaginary > 0.5) {
      progress.warn(
          "The field still changes below %s Hz, the lowest frequency, so the traces will not start from zero."
              .formatted(Numbers.brief(frequencies[0])));
    }
    return frequencies;
  }

  /** The windows of the receivers that have every frequency. */
  private static List<Window> completeWindows(
      Comparison comparison, double[] frequencies, Settings settings, Progress progress) {
    Survey survey = comparison.survey;
    List<Window> all = Windows.fixed(comparison, settings, progress);
    List<Window> fixed =
        all.stream()
            .filter(
                w ->
                    Arrays.stream(w.rows()).map(survey::frequencyIndex).distinct().count()
                        == frequencies.length)
            .toList();
    if (fixed.isEmpty() || settings.number(Wavelet.CENTRE) >= frequencies[frequencies.length - 1]) {
      throw new InputException(
          fixed.isEmpty()
              ? "no receiver has all frequencies"
              : "wavelet-centre lies above the highest frequency");
    } else if (fixed.size() < all.size()) {
      progress.warn(
          (all.size() - fixed.size())
              + " receivers lack a frequency, so their traces would ring; they are left out.");
    }
    return fixed;
  }

  private static String description(Settings settings) {
    String aim =
        settings.has(Focus.Z)
            ? Focus.of(settings).toString()
            : "a tilt of " + settings.text(ANGLE) + "°";
    return aim
        + (settings.flag(Focus.COMPENSATE) ? "" : " by phase alone")
        + ", at every frequency";
  }

  @Override
  protected List<Figure> figures(Gallery gallery) {
    Steered steered = gallery.steered;
    ToDoubleFunction<Response> time = Objects.requireNonNull(steered.fit.columns.get("time"));
    Shots shots = steered.comparison.shots;
    var figures = new ArrayList<Figure>();
    for (Channel channel : steered.comparison.channels()) {
      List<Response> own = steered.on(channel);
      double[] along =
          own.stream().mapToDouble(r -> shots.along(r.window().station()) / 1000).toArray();
      double width =
          Math.max(0.01, Shots.medianStep(Arrays.stream(along).sorted().distinct().toArray()));
      var mosaic =
          new Mosaic(
              along,
              own.stream().mapToDouble(time).toArray(),
              width,
              time.applyAsDouble(own.get(1)));
      var sheet =
          new Sheet(
              steered,
              own,
              mosaic,
              Panel.of("", LineAxes.position(shots), Axis.depth("Time (s)"), List.of()));
      Receiver shown = gallery.picked().receiver();
      List<Response> trace = own.stream().filter(r -> r.receiver().equals(shown)).toList();
      var panels = new ArrayList<>(sheet.compared(Measure.RATIO));
      Stream.of(Kind.values()).forEach(kind -> panels.add(trace(trace, kind, time)));
      figures.add(
          new Figure(
              "traces-" + channel.id(),
              "Traces: " + channel.component(),
              "Above, the ratio of the envelopes. Below, the traces of "
                  + shown.name()
                  + ", with the background dashed."
                  + Gallery.TWIN
                  + gallery.made(),
              4,
              panels,
              Figure.Role.RESPONSES));
      figures.add(gallery.trust(channel, sheet.trust()));
    }
    return figures;
  }

  private static Panel trace(List<Response> samples, Kind kind, ToDoubleFunction<Response> time) {
    double peak =
        samples.stream().mapToDouble(r -> Math.abs(r.stack(kind).sum().re())).max().orElse(1);
    return Panel.of(
        kind.label,
        Axis.linear("Time (s)"),
        Axis.linear("Trace / its peak"),
        List.of(
            Series.of(
                "",
                Series.Style.LINE,
                kind.ordinal(),
                samples,
                time,
                r -> r.stack(kind).sum().re() / peak),
            Series.of(
                "",
                Series.Style.DASHED,
                kind.ordinal(),
                samples,
                time,
                r -> r.stack(kind).background().re() / peak)));
  }

  /**
   * The steering weight of each row: exp(-γ a), or its phase alone. Here γ = (1 + i) α, and a is
   * the path by which the row's shot is delayed.
   */
  private static Values steering(Comparison comparison, Window window, Settings settings) {
    int[] rows = window.rows();
    double sine = Math.sin(Math.toRadians(settings.number(ANGLE)));
    double[] delays =
        settings.has(Focus.Z)
            ? Focus.of(settings).delays(comparison, window)
            : Arrays.stream(rows)
                .mapToDouble(
                    row -> Math.abs(sine) * window.distance(comparison.along(row), sine < 0))
                .toArray();
    double resistivity = settings.number(Steering.RESISTIVITY);
    return Values.of(
        rows.length,
        k ->
            Focus.weight(
                delays[k] / Physics.skinDepth(resistivity, comparison.survey.frequency(rows[k])),
                settings.flag(Focus.COMPENSATE)));
  }
}
