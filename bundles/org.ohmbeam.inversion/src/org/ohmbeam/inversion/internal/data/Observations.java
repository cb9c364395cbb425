package org.ohmbeam.inversion.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.timedomain.internal.Signal;
import org.ohmbeam.timedomain.internal.Transients;

/**
 * The data to invert, by frequency or in time, with the error that each is given.
 *
 * @param all the whole table. For data in time, the times stand in place of the frequencies.
 * @param errors the standard deviation of each row; NaN for a row that is left out
 * @param signal what the source's current does, for data in time, and empty for data by frequency
 */
public record Observations(DataSet all, double[] errors, Optional<Signal> signal) {
  public static final Parameter DATA =
      Parameter.data("data", "The data to invert, by frequency or in time.").mandatory();
  private static final String TRANSIENTS = "Transients";
  private static final Parameter MUTE =
      Parameter.number("mute", "s", 0, 1e6, "Times earlier than this are left out of transients.")
          .inGroup(TRANSIENTS);
  private static final Parameter POWER =
      Parameter.number("time-power", "", 0, 2, "Transients are weighted by this power of time.")
          .inGroup(TRANSIENTS);
  public static final List<Parameter> TIMED =
      Stream.concat(
              Signal.PARAMETERS.stream().map(parameter -> parameter.inGroup(TRANSIENTS)),
              Stream.of(MUTE, POWER))
          .toList();

  public static Observations of(
      String name, Settings settings, Workspace inputs, Progress progress) {
    Optional<Traces> traces = inputs.traces(name, progress.part(0, 0.5));
    if (traces.isEmpty() && (settings.has(MUTE) || settings.has(POWER))) {
      throw new InputException(
          "mute and time-power are for data in time, and '" + name + "' is by frequency");
    }
    DataSet data =
        traces.isPresent() ? traces.get().data() : inputs.data(name, progress.part(0.5, 1));
    Survey survey = data.survey();
    double[] errors = errors(data, traces.isPresent(), settings.number(MUTE, 0), inputs.noise());
    var observations = new Observations(data, errors, traces.map(timed -> new Signal(settings)));
    int[] rows = observations.rows();
    if (rows.length == 0) {
      throw new InputException(
          "'" + name + "' has no values to invert, or no noise to weigh them by");
    }
    int[] assumed = Arrays.stream(rows).filter(row -> !hasError(data, row)).toArray();
    if (assumed.length > 0) {
      progress.warn(
          "%s data have no usable error, and are given the noise of %s over its floor. The first is in row %s of '%s', from source '%s' to receiver '%s'."
              .formatted(
                  assumed.length,
                  Numbers.percent(inputs.noise().relative()),
                  assumed[0] + 1,
                  name,
                  survey.source(assumed[0]).name(),
                  survey.receiver(assumed[0]).name()));
    }
    if (settings.has(POWER)) {
      double[] weights =
          RealVectors.of(
              rows.length, n -> Math.pow(survey.frequency(rows[n]), settings.number(POWER)));
      double mean = RealVectors.rms(weights);
      IntStream.range(0, rows.length).forEach(n -> errors[rows[n]] *= mean / weights[n]);
    }
    return observations;
  }

  private static boolean hasError(DataSet data, int row) {
    return Double.isFinite(data.error(row)) && data.error(row) > 1e-12 * data.value(row).abs();
  }

  /**
   * The standard deviation of each row, or NaN if it is left out. A row that has none gets that of
   * the noise. In a trace, this is the relative noise of the value and of the trace's peak, added
   * in quadrature.
   */
  private static double[] errors(DataSet data, boolean timed, double mute, Noise noise) {
    Survey survey = data.survey();
    IntFunction<Object> trace =
        row -> List.of(survey.sourceIndex(row), survey.receiverIndex(row), survey.component(row));
    IntPredicate used = row -> data.hasValue(row) && survey.frequency(row) >= mute;
    Map<Object, Double> peaks = new HashMap<>();
    IntStream.range(0, timed ? data.size() : 0)
        .filter(used)
        .forEach(row -> peaks.merge(trace.apply(row), data.value(row).abs(), Math::max));
    IntToDoubleFunction assumed =
        row ->
            timed
                ? noise.relative()
                    * Math.hypot(data.value(row).abs(), peaks.getOrDefault(trace.apply(row), 0.0))
                : Math.sqrt(noise.variance(survey, row, data.value(row).abs()) / 2);
    return IntStream.range(0, data.size())
        .mapToDouble(
            row ->
                !used.test(row)
                    ? 0
                    : hasError(data, row) ? data.error(row) : assumed.applyAsDouble(row))
        .map(error -> error > 0 ? error : Double.NaN)
        .toArray();
  }

  public boolean isTimed() {
    return signal.isPresent();
  }

  /** The indices of the rows that are used. */
  public int[] rows() {
    return IntStream.range(0, errors.length).filter(row -> errors[row] > 0).toArray();
  }

  /** Copies some rows with their errors. The functions give the source and the receiver of each. */
  public DataSet part(int[] rows, IntFunction<Source> sources, IntFunction<Receiver> receivers) {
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

  public DataSet used() {
    return part(rows(), all.survey()::source, all.survey()::receiver);
  }

  /** The misfit of some of these rows. See {@link TimeMisfit#of} for the meaning of exact. */
  public Misfit misfit(DataSet part, boolean exact, Progress progress) {
    return isTimed()
        ? TimeMisfit.of(part, signal.orElseThrow(), exact, progress)
        : Misfit.of(part, Sums.single(part.size()));
  }

  /** Models the used rows over an earth, with the solver that suits it best. */
  public DataSet modelled(Earth earth, Inputs inputs, Progress progress) {
    Survey survey = used().survey();
    return !isTimed()
        ? inputs.simulate(earth, survey, progress)
        : new Transients(
                new Settings("", Transients.PARAMETERS, signal.orElseThrow().given),
                earth.isLayered())
            .model(
                survey,
                earth,
                (rows, step) -> inputs.simulate(earth, rows, step),
                (rows, step) -> inputs.simulate(earth.withoutBodies(), rows, step),
                progress)
            .data();
  }

  /** Converts the residual of some rows to the units of the data. All other rows are NaN. */
  public DataSet unweighted(int[] rows, double[] residual) {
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

  /** The predicted data: the observed values plus this residual, in their units. */
  public DataSet predicted(int[] rows, double[] residual) {
    DataSet difference = unweighted(rows, residual);
    return DataSet.of(all.survey(), row -> all.value(row).plus(difference.value(row)));
  }

  /** The predicted data as they are written to a file, with the errors that were used. */
  public Content content(DataSet predicted) {
    DataSet weighted = predicted.withErrors(row -> errors[row]);
    return isTimed() ? new Traces(weighted) : weighted;
  }

  /** The horizontal distance from a row's source to its receiver, in metres. */
  public double offset(int row) {
    return all.survey()
        .receiver(row)
        .position()
        .minus(all.survey().source(row).centre())
        .horizontal()
        .norm();
  }

  public Vec3 midpoint(int row) {
    return all.survey().receiver(row).position().plus(all.survey().source(row).centre()).times(0.5);
  }

  /** The range of the midpoints of the used rows, along axis 0 (x) or 1 (y). */
  public Interval midpoints(int axis) {
    return Interval.of(Arrays.stream(rows()).mapToDouble(row -> midpoint(row).get(axis)));
  }

  public double longestOffset() {
    return Arrays.stream(rows()).mapToDouble(this::offset).max().orElseThrow();
  }

  /** The frequencies of the data, in Hz. A time t counts as the frequency 1/(2πt). */
  public DoubleStream frequencies() {
    return all.survey().frequencies().stream()
        .mapToDouble(f -> isTimed() ? 1 / (2 * Math.PI * f) : f);
  }
}
