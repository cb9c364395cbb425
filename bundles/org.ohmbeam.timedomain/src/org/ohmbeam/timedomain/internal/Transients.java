package org.ohmbeam.timedomain.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Models signals in time with any solver. It chooses the frequencies adaptively, so as to solve as
 * few as possible.
 */
public final class Transients {
  static final String IMPULSE = "impulse";
  private static final String ON = "switch-on";

  public static final Parameter SIGNAL =
      Parameter.choice(
          "signal",
          List.of(IMPULSE, ON, "switch-off"),
          "The waveform of the source's current in a transient.");
  private static final Parameter TRANSFORM =
      Parameter.choice(
              "transform",
              List.of("logarithmic", "linear"),
              "How frequencies are spaced for the transform to time.")
          .labelled("Spacing of frequencies")
          .inGroup("Transform to time");
  private static final Parameter TOLERANCE =
      Parameter.number(
              "spectrum-tolerance",
              "",
              1e-8,
              0.2,
              "Frequencies are added until each is predicted by the others to this share of the peak. The default is 1e-5 for a layered earth, and otherwise 0.02.")
          .inGroup("Transform to time");

  public static final List<Parameter> PARAMETERS = List.of(SIGNAL, TRANSFORM, TOLERANCE);

  private record Trace(Source source, Receiver receiver, Component component) {}

  private final Settings settings;
  private final boolean impulse;
  private final boolean cheap;
  private final double tolerance;
  private final Set<Double> solved = new HashSet<>();

  /**
   * Prepares to model with the settings of {@link #PARAMETERS}.
   *
   * @param cheap whether the solver is the layered one, which is fast and exact enough to be asked
   *     for many frequencies
   */
  public Transients(Settings settings, boolean cheap) {
    this.settings = settings;
    this.cheap = cheap;
    impulse = settings.text(SIGNAL).equals(IMPULSE);
    tolerance = settings.number(TOLERANCE, cheap ? 1e-5 : 0.02);
  }

  /**
   * The traces over an earth. For bodies in level layers, the response of the layers is computed
   * separately, which is cheap and exact, and the 3D solver adds only what the bodies scatter.
   *
   * @param whole models the earth with its bodies
   * @param layers models the same earth without its bodies
   */
  public Traces model(
      Survey rows,
      Earth earth,
      BiFunction<Survey, Progress, DataSet> whole,
      BiFunction<Survey, Progress, DataSet> layers,
      Progress progress) {
    if (!earth.isFlat()
        || earth.bodies().isEmpty()
        || earth.bodies().stream()
            .anyMatch(body -> body.shape() instanceof Cube cube && cube.isEndless())) {
      return model(rows, whole, progress);
    }
    var exact = new HashMap<>(settings.asMap());
    exact.keySet().retainAll(Set.of(SIGNAL.id(), TRANSFORM.id()));
    Traces plain =
        new Transients(new Settings("", PARAMETERS, exact), true)
            .model(rows, layers, progress.part(0, 0.05));
    Traces scattered =
        model(
            rows,
            (survey, step) -> scattered(survey, earth, whole, layers, step),
            progress.part(0.05, 1));
    return new Traces(
        DataSet.of(rows, row -> new Complex(plain.value(row) + scattered.value(row), 0)));
  }

  /**
   * The field that the bodies scatter. It is taken as zero at frequencies for which they lie five
   * skin depths or more below the stations. Those frequencies would need the largest grids, and
   * would add less than 1e-4.
   */
  private static DataSet scattered(
      Survey survey,
      Earth earth,
      BiFunction<Survey, Progress, DataSet> whole,
      BiFunction<Survey, Progress, DataSet> layers,
      Progress progress) {
    double top =
        earth.bodies().stream()
            .mapToDouble(body -> body.shape().depths().min())
            .min()
            .orElseThrow();
    double stations =
        DoubleStream.concat(
                survey.receivers().stream().mapToDouble(r -> r.position().z()),
                survey.sources().stream()
                    .mapToDouble(
                        s -> s.centre().z() + Math.abs(s.direction().z()) * s.length() / 2))
            .max()
            .orElseThrow();
    // The distance from the deepest station down to the bodies, in skin depths at 1 Hz.
    double cover =
        IntStream.range(0, earth.layers().size())
            .mapToDouble(
                n ->
                    Math.max(
                            0,
                            Math.min(top, earth.depthsOf(n).max())
                                - Math.max(stations, earth.depthsOf(n).min()))
                        / Physics.skinDepth(earth.layers().get(n).resistivity().horizontal(), 1))
            .sum();
    int[] seen =
        IntStream.range(0, survey.size())
            .filter(row -> cover * Math.sqrt(survey.frequency(row)) < 5)
            .toArray();
    Complex[] values = new Complex[survey.size()];
    Arrays.fill(values, Complex.ZERO);
    if (seen.length > 0) {
      DataSet all = whole.apply(survey.part(seen), progress);
      DataSet plain = layers.apply(all.survey(), progress.part(1, 1));
      IntStream.range(0, seen.length)
          .forEach(n -> values[seen[n]] = all.value(n).minus(plain.value(n)));
    }
    return DataSet.of(survey, row -> values[row]);
  }

  /** How many frequencies have been solved. */
  public int frequencies() {
    return solved.size();
  }

  /** The traces from one solver. The rows have times in seconds in place of frequencies. */
  public Traces model(
      Survey rows, BiFunction<Survey, Progress, DataSet> solver, Progress progress) {
    Interval times = Interval.of(rows.frequencies().stream().mapToDouble(t -> t));
    SineTransform transform =
        settings.text(TRANSFORM).equals("linear")
            ? SineTransform.linear(times, impulse)
            : SineTransform.logarithmic(times, impulse);
    IntFunction<Trace> trace =
        row -> new Trace(rows.source(row), rows.receiver(row), rows.component(row));
    Map<Trace, FrequencyResponse> spectra = new LinkedHashMap<>();
    IntStream.range(0, rows.size())
        .forEach(
            row ->
                spectra.computeIfAbsent(
                    trace.apply(row),
                    t ->
                        new FrequencyResponse(
                            q -> impulse ? Math.min(Math.pow(10, q), 1 / times.min()) : 1,
                            tolerance)));
    sample(spectra, times, solver, progress.part(0, 0.9));

    Map<Trace, double[]> dense = new HashMap<>();
    spectra.forEach(
        (key, spectrum) ->
            dense.put(
                key,
                Arrays.stream(transform.omegas())
                    .map(omega -> spectrum.imaginary(Math.log10(omega / (2 * Math.PI))))
                    .toArray()));
    double[] values = new double[rows.size()];
    int[][] byTime = rows.rowsByFrequency();
    Parallel.forEach(
        byTime.length,
        progress.part(0.9, 1),
        "Transforming to time",
        t -> {
          double[] weights = transform.weights().apply(rows.frequency(byTime[t][0]));
          for (int row : byTime[t]) {
            double[] spectrum = Objects.requireNonNull(dense.get(trace.apply(row)));
            double sum =
                IntStream.range(0, weights.length).mapToDouble(n -> weights[n] * spectrum[n]).sum();
            values[row] =
                settings.text(SIGNAL).equals(ON)
                    ? Objects.requireNonNull(spectra.get(trace.apply(row))).steady() - sum
                    : sum;
          }
        });
    return new Traces(new DataSet(rows, values, new double[values.length]));
  }

  /**
   * Samples each trace's spectrum in rounds, which first widen its band and then refine it. A far
   * trace dies away at a low frequency, so the fine grids of high frequencies need not reach it.
   */
  private void sample(
      Map<Trace, FrequencyResponse> spectra,
      Interval times,
      BiFunction<Survey, Progress, DataSet> solver,
      Progress progress) {
    double start =
        FrequencyResponse.STEP
            * Math.floor(Math.log10((cheap ? 1e-3 : 0.1) / times.max()) / FrequencyResponse.STEP);
    var limits = new Interval(Math.min(start, -7), Math.log10(SineTransform.highest(times)));
    Function<FrequencyResponse, Stream<Double>> wanted = spectrum -> Stream.of(start);
    boolean widening = true;
    Set<String> told = ConcurrentHashMap.newKeySet();
    for (int round = 0; ; round++) {
      var rows = new Survey.Builder();
      var takers = new ArrayList<Consumer<Complex>>();
      for (Map.Entry<Trace, FrequencyResponse> entry : spectra.entrySet()) {
        Trace trace = entry.getKey();
        for (double q : wanted.apply(entry.getValue()).toList()) {
          rows.add(Math.pow(10, q), trace.source(), trace.receiver(), trace.component());
          takers.add(value -> entry.getValue().add(q + 0.0, value));
          solved.add(q + 0.0);
        }
      }
      if (takers.isEmpty() && !widening) {
        return;
      }
      widening &= !takers.isEmpty();
      if (!takers.isEmpty()) {
        // Each round gets a share of the remaining progress, since the number of rounds is
        // unknown. Warnings that differ only in their numbers are reported once.
        DataSet data =
            solver.apply(
                rows.build(),
                progress
                    .part(1 - Math.pow(0.88, round), 1 - Math.pow(0.88, round + 1))
                    .warningsTo(
                        text ->
                            Stream.of(text)
                                .filter(t -> told.add(t.replaceAll("[\\d.]", "")))
                                .forEach(progress::warn)));
        IntStream.range(0, data.size()).forEach(row -> takers.get(row).accept(data.value(row)));
      }
      wanted =
          widening
              ? spectrum -> spectrum.wider(limits)
              : spectrum -> spectrum.finer(FrequencyResponse.STEP / (cheap ? 32 : 4));
    }
  }
}
