package org.ohmbeam.timedomain.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.run.Displacement;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.timedomain.internal.Estimates.Trace;

/**
 * Models signals in time with any solver. It chooses the frequencies adaptively, so as to solve as
 * few as possible.
 */
public final class Transients {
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

  public static final List<Parameter> PARAMETERS =
      Stream.concat(Signal.PARAMETERS.stream(), Stream.of(TRANSFORM, TOLERANCE)).toList();

  /**
   * The layered solver's frequencies are doubled so many times at most, to resolve weak signals.
   */
  private static final int DOUBLINGS = 3;

  private final Settings settings;
  private final Signal signal;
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
    signal = new Signal(settings);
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
    warnOfWaves(rows, earth, progress);
    if (!earth.isFlat()
        || earth.bodies().isEmpty()
        || earth.bodies().stream()
            .anyMatch(body -> body.shape() instanceof Cube cube && cube.isEndless())) {
      return model(rows, whole, progress);
    }
    var exact = new HashMap<>(settings.asMap());
    exact
        .keySet()
        .removeIf(
            id ->
                id.equals(TOLERANCE.id())
                    || PARAMETERS.stream().noneMatch(own -> own.id().equals(id)));
    Estimates plain =
        new Transients(new Settings("", PARAMETERS, exact), true)
            .estimate(rows, layers, progress.part(0, 0.05));
    Estimates scattered =
        estimate(
            rows,
            (survey, step) -> scattered(survey, earth, whole, layers, step),
            progress.part(0.05, 1));
    return plain.plus(scattered).traces(progress);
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
    return estimate(rows, solver, progress).traces(progress);
  }

  /**
   * The transform smooths over what happens faster than the first time, so that must be long after
   * light has arrived and charges have relaxed.
   */
  private static void warnOfWaves(Survey rows, Earth earth, Progress progress) {
    double flight =
        Arrays.stream(Displacement.longestOffsets(rows)).max().orElse(0)
            * Math.sqrt(Physics.MU0 * Displacement.VACUUM);
    double relaxation =
        Displacement.VACUUM
            * earth.layers().stream()
                .filter(layer -> !layer.isAir())
                .mapToDouble(layer -> layer.resistivity().vertical())
                .max()
                .orElse(0);
    double least = 10 * Math.max(flight, relaxation);
    if (rows.frequencies().stream().anyMatch(time -> time < least)) {
      progress.warn(
          "%s matter before %s s, and transients at earlier times are not to be trusted."
              .formatted(Displacement.NAME, Numbers.rounded(least, 2)));
    }
  }

  private Estimates estimate(
      Survey rows, BiFunction<Survey, Progress, DataSet> solver, Progress progress) {
    Interval delays = signal.delays(rows.frequencies());
    boolean rate = signal.isRate();
    SineTransform transform =
        signal.weights(
            rows.frequencies(),
            settings.text(TRANSFORM).equals("linear")
                ? SineTransform.linear(delays, rate)
                : SineTransform.logarithmic(delays, rate));
    Map<Trace, FrequencyResponse> spectra = new LinkedHashMap<>();
    IntStream.range(0, rows.size())
        .forEach(
            row ->
                spectra.computeIfAbsent(
                    Trace.of(rows, row),
                    t ->
                        new FrequencyResponse(
                            q -> rate ? Math.min(Math.pow(10, q), 1 / delays.min()) : 1,
                            tolerance)));
    // Warnings that differ only in their numbers are given once. Whether displacement currents
    // matter depends on the times, not on the highest frequency.
    Set<String> told = ConcurrentHashMap.newKeySet();
    Progress quiet =
        progress.warningsTo(
            text ->
                Stream.of(text)
                    .filter(
                        t ->
                            !t.startsWith(Displacement.NAME)
                                && told.add(t.replaceAll("[\\d.]", "")))
                    .forEach(progress::warn));
    sample(spectra, delays, solver, quiet.part(0, 0.9));
    Estimates estimates = transformed(rows, spectra, transform, progress.part(0.9, 1));
    for (int doubling = 0; cheap && doubling < DOUBLINGS; doubling++) {
      Map<Trace, FrequencyResponse> weak = new LinkedHashMap<>(spectra);
      weak.keySet()
          .retainAll(
              estimates
                  .doubtful(Estimates.AIM)
                  .mapToObj(row -> Trace.of(rows, row))
                  .collect(Collectors.toSet()));
      double step = FrequencyResponse.STEP / (2 << doubling);
      if (solve(weak, spectrum -> spectrum.halved(step), solver, quiet.part(1, 1))) {
        estimates = transformed(rows, spectra, transform, progress.part(1, 1));
      }
    }
    return estimates;
  }

  /**
   * The error of a value is taken as its change when the spectrum is interpolated through two more
   * samples.
   */
  private Estimates transformed(
      Survey rows,
      Map<Trace, FrequencyResponse> spectra,
      SineTransform transform,
      Progress progress) {
    double[] places =
        Arrays.stream(transform.omegas()).map(omega -> Math.log10(omega / (2 * Math.PI))).toArray();
    Map<Trace, List<double[]>> dense = new HashMap<>();
    spectra.forEach(
        (trace, spectrum) ->
            dense.put(
                trace,
                List.of(
                    spectrum.imaginary(places, FrequencyResponse.REACH),
                    spectrum.imaginary(places, FrequencyResponse.REACH + 1))));
    var estimates = new Estimates(rows, new double[rows.size()], new double[rows.size()]);
    int[][] byTime = rows.rowsByFrequency();
    Parallel.forEach(
        byTime.length,
        progress,
        "Transforming to time",
        t -> {
          double time = rows.frequency(byTime[t][0]);
          double[] weights = transform.weights().apply(time);
          for (int row : byTime[t]) {
            List<double[]> own = Objects.requireNonNull(dense.get(Trace.of(rows, row)));
            double sum = dot(weights, own.get(0));
            estimates.values()[row] =
                signal.steadyShare(time)
                        * Objects.requireNonNull(spectra.get(Trace.of(rows, row))).steady()
                    + sum;
            estimates.errors()[row] = Math.abs(dot(weights, own.get(1)) - sum);
          }
        });
    return estimates;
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
    // Each round gets a share of the remaining progress, since the number of rounds is unknown.
    Iterator<Progress> rounds =
        Stream.iterate(1.0, left -> 0.88 * left)
            .map(left -> progress.part(1 - left, 1 - 0.88 * left))
            .iterator();
    boolean more = solve(spectra, spectrum -> Stream.of(start), solver, rounds.next());
    while (more) {
      more = solve(spectra, spectrum -> spectrum.wider(limits), solver, rounds.next());
    }
    do {
      more =
          solve(
              spectra,
              spectrum -> spectrum.finer(FrequencyResponse.STEP / (cheap ? 32 : 4)),
              solver,
              rounds.next());
    } while (more);
  }

  /** Adds to each spectrum the samples that it wants, and says whether there were any. */
  private boolean solve(
      Map<Trace, FrequencyResponse> spectra,
      Function<FrequencyResponse, Stream<Double>> wanted,
      BiFunction<Survey, Progress, DataSet> solver,
      Progress progress) {
    var rows = new Survey.Builder();
    var takers = new ArrayList<Consumer<Complex>>();
    spectra.forEach(
        (trace, spectrum) -> {
          for (double q : wanted.apply(spectrum).toList()) {
            rows.add(Math.pow(10, q), trace.source(), trace.receiver(), trace.component());
            takers.add(value -> spectrum.add(q + 0.0, value));
            solved.add(q + 0.0);
          }
        });
    if (!takers.isEmpty()) {
      DataSet data = solver.apply(rows.build(), progress);
      IntStream.range(0, data.size()).forEach(row -> takers.get(row).accept(data.value(row)));
    }
    return !takers.isEmpty();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(n -> a[n] * b[n]).sum();
  }
}
