package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Sums;
import org.ohmbeam.core.internal.Transients;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The data to invert, by frequency or in time, with the error that each is given.
 *
 * @param all the whole table; times stand for frequencies
 * @param errors NaN for a row that is left out
 * @param signal empty for data by frequency
 */
record Observations(DataSet all, double[] errors, String signal) {
  static final Parameter DATA =
      Parameter.data("data", "The data to invert, by frequency or in time.").mandatory();
  private static final Parameter MUTE =
      Parameter.number("mute", "s", 0, 1e6, "Of transients, earlier times are left out.");
  private static final Parameter POWER =
      Parameter.number("time-power", "", 0, 2, "Transients are weighted by this power of time.");
  static final List<Parameter> TIMED = List.of(Transients.SIGNAL, MUTE, POWER);

  static Observations of(String name, Settings settings, Workspace inputs, Progress progress) {
    Optional<Traces> traces = inputs.traces(name, progress.part(0, 0.5));
    if (traces.isEmpty() && (settings.has(MUTE) || settings.has(POWER))) {
      throw new InputException(
          "mute and time-power are for data in time, and '" + name + "' is by frequency");
    }
    DataSet data =
        traces.isPresent() ? traces.get().data() : inputs.data(name, progress.part(0.5, 1));
    Survey survey = data.survey();
    IntFunction<Object> trace =
        row -> List.of(survey.sourceIndex(row), survey.receiverIndex(row), survey.component(row));
    IntPredicate used =
        row -> data.hasValue(row) && survey.frequency(row) >= settings.number(MUTE, 0);
    Map<Object, Double> peaks = new HashMap<>();
    IntStream.range(0, traces.isPresent() ? data.size() : 0)
        .filter(used)
        .forEach(row -> peaks.merge(trace.apply(row), data.value(row).abs(), Math::max));

    IntPredicate given =
        row -> Double.isFinite(data.error(row)) && data.error(row) > 1e-12 * data.value(row).abs();
    // A trace without errors has the relative error of its value and of its peak.
    double[] errors =
        Vectors.of(
            data.size(),
            row ->
                !used.test(row)
                    ? Double.NaN
                    : given.test(row)
                        ? data.error(row)
                        : traces.isPresent()
                            ? inputs.noise().relative()
                                * Math.hypot(
                                    data.value(row).abs(),
                                    peaks.getOrDefault(trace.apply(row), 0.0))
                            : Math.sqrt(
                                inputs.noise().variance(survey, row, data.value(row).abs()) / 2));
    Arrays.setAll(errors, row -> errors[row] > 0 ? errors[row] : Double.NaN);
    var observations =
        new Observations(data, errors, traces.isPresent() ? settings.text(Transients.SIGNAL) : "");
    int[] rows = observations.rows();
    if (rows.length == 0) {
      throw new InputException(
          "'" + name + "' has no values to invert, or no noise to weigh them by");
    }
    long assumed = Arrays.stream(rows).filter(given.negate()).count();
    if (assumed > 0) {
      progress.warn(
          "%s data have no usable error, and are given the noise of %s over its floor."
              .formatted(assumed, Numbers.percent(inputs.noise().relative())));
    }
    if (settings.has(POWER)) {
      double[] weights =
          Vectors.of(rows.length, n -> Math.pow(survey.frequency(rows[n]), settings.number(POWER)));
      double mean = Vectors.rms(weights);
      IntStream.range(0, rows.length).forEach(n -> errors[rows[n]] *= mean / weights[n]);
    }
    return observations;
  }

  boolean isTimed() {
    return !signal.isEmpty();
  }

  /** Those that are used. */
  int[] rows() {
    return IntStream.range(0, errors.length).filter(row -> errors[row] > 0).toArray();
  }

  /**
   * Some rows with their errors, and with the stations of each where a function of the row puts
   * them.
   */
  DataSet part(int[] rows, IntFunction<Source> sources, IntFunction<Receiver> receivers) {
    var part = new DataSet.Builder();
    for (int row : rows) {
      part.add(
          all.survey().frequency(row),
          sources.apply(row),
          receivers.apply(row),
          all.survey().component(row),
          all.value(row),
          errors[row]);
    }
    return part.build();
  }

  DataSet used() {
    return part(rows(), all.survey()::source, all.survey()::receiver);
  }

  /** See {@link TimeMisfit#of}. */
  Misfit misfit(DataSet part, boolean exact, Progress progress) {
    return isTimed()
        ? TimeMisfit.of(part, signal, exact, progress)
        : Misfit.of(part, Sums.single(part.size()));
  }

  /** The used rows over an earth, from the solver that suits it best. */
  DataSet modelled(Earth earth, Inputs inputs, Progress progress) {
    Survey survey = used().survey();
    return !isTimed()
        ? inputs.simulate(earth, survey, progress)
        : new Transients(
                new Settings("", Transients.PARAMETERS, Map.of(Transients.SIGNAL.id(), signal)),
                earth.isFlat() && earth.bodies().isEmpty())
            .model(
                survey,
                earth,
                (rows, step) -> inputs.simulate(earth, rows, step),
                (rows, step) -> inputs.simulate(earth.withoutBodies(), rows, step),
                progress)
            .data();
  }

  /** The whole table, with what the residual of some rows stands for, in units of the data. */
  DataSet unweighted(int[] rows, double[] residual) {
    Complex[] values = new Complex[all.size()];
    Arrays.fill(values, Complex.NAN);
    for (int n = 0; n < rows.length; n++) {
      values[rows[n]] =
          (isTimed()
                  ? new Complex(residual[n], 0)
                  : new Complex(residual[2 * n], residual[2 * n + 1]))
              .times(errors[rows[n]]);
    }
    return DataSet.of(all.survey(), row -> values[row]);
  }

  /** The data that leave this residual. */
  DataSet predicted(int[] rows, double[] residual) {
    DataSet difference = unweighted(rows, residual);
    return DataSet.of(all.survey(), row -> all.value(row).plus(difference.value(row)));
  }

  /** As it is written: with the errors that were used. */
  Content content(DataSet predicted) {
    DataSet weighted = predicted.withErrors(row -> errors[row]);
    return isTimed() ? new Traces(weighted) : weighted;
  }

  /** The horizontal distance of a row's stations. */
  double offset(int row) {
    return all.survey()
        .receiver(row)
        .position()
        .minus(all.survey().source(row).centre())
        .horizontal()
        .norm();
  }

  Vec3 midpoint(int row) {
    return all.survey().receiver(row).position().plus(all.survey().source(row).centre()).times(0.5);
  }

  double longestOffset() {
    return Arrays.stream(rows()).mapToDouble(this::offset).max().orElseThrow();
  }

  /** The frequencies, in Hz; for a time t, 1/(2πt). */
  DoubleStream frequencies() {
    return all.survey().frequencies().stream()
        .mapToDouble(f -> isTimed() ? 1 / (2 * Math.PI * f) : f);
  }
}
