package org.ohmbeam.ui.views.internal.data;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.model.internal.MaskRule;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * Data that are ready to be drawn: sorted by channel, with their masks and with what they are
 * compared with, row for row.
 */
final class LoadedData {
  /**
   * What to load.
   *
   * @param others the names of the data, the scenarios and the inversions to compare with
   * @param predicted the data that those inversions predict
   */
  record Request(
      StudyRun run,
      String name,
      List<String> others,
      Map<String, DataSet> predicted,
      Set<String> scenarios) {}

  final String name;
  final DataSet all;
  final Survey survey;
  final Noise noise;
  final Transect line;
  final Map<String, DataSet> others = new LinkedHashMap<>();

  /** The rows of each component at each frequency, by a name such as "Ex at 0.25 Hz". */
  final Map<String, int[]> channels = new LinkedHashMap<>();

  private final DataSet kept;
  private final Table receivers;
  private final Table shots;
  private final Table table;

  /** Reads or simulates the data. This may take as long as a simulation. */
  LoadedData(Request request, Progress progress) {
    Inputs inputs = request.run.inputs();
    name = request.name;
    kept = inputs.data(name, progress);
    all = request.run.unmasked(name, progress);
    survey = all.survey();
    noise = inputs.noise();
    line = Transect.of(survey);
    for (String other : request.others) {
      // A scenario is solved as these data were, or the difference between two solvers would look
      // like an anomaly.
      Optional<Earth> scenario =
          request.scenarios.contains(other) ? inputs.earth(other) : Optional.empty();
      others.put(
          other,
          aligned(
              Optional.ofNullable(request.predicted.get(other))
                  .orElseGet(
                      () ->
                          scenario.isPresent()
                              ? inputs.simulateLike(name, scenario.get(), survey, progress)
                              : inputs.data(other, progress))));
    }
    for (int[] rows :
        Survey.group(
            IntStream.range(0, survey.size()).toArray(),
            row ->
                Component.values().length * survey.frequencyIndex(row)
                    + survey.component(row).ordinal())) {
      channels.put(
          survey.component(rows[0]) + " at " + Numbers.brief(survey.frequency(rows[0])) + " Hz",
          rows);
    }
    receivers = stations(false);
    shots = stations(true);
    table = rows();
  }

  /** Other data in the rows of these. A row that they lack is empty. */
  private DataSet aligned(DataSet other) {
    if (other.survey().equals(survey)) {
      return other;
    }
    Map<MaskRule.Datum, Complex> values = new HashMap<>();
    IntStream.range(0, other.size())
        .forEach(row -> values.put(MaskRule.Datum.of(other.survey(), row), other.value(row)));
    return DataSet.of(
        survey, row -> values.getOrDefault(MaskRule.Datum.of(survey, row), Complex.NAN));
  }

  /** The channel of this name, or else the first. */
  String channel(String wanted) {
    return channels.containsKey(wanted) ? wanted : channels.keySet().iterator().next();
  }

  int[] rowsOf(String channel) {
    return Objects.requireNonNull(channels.get(channel(channel)));
  }

  boolean isMasked(int row) {
    return !kept.hasValue(row);
  }

  Link.Station station(int row, boolean shot) {
    return shot
        ? new Link.Station(survey.source(row).name(), survey.source(row).centre())
        : new Link.Station(survey.receiver(row).name(), survey.receiver(row).position());
  }

  /**
   * The horizontal distance from the receiver to the source in km, which is negative on the in-tow.
   * The source points along the tow. For one that points elsewhere, the tow is taken to run along
   * the line.
   */
  double offset(int row) {
    Vec3 way = survey.source(row).centre().minus(survey.receiver(row).position()).horizontal();
    Vec3 along = Vec3.direction(line.azimuth(), 0);
    double heading = survey.source(row).direction().dot(along);
    return Math.copySign(way.norm(), way.dot(along) * (heading < -0.5 ? -1 : 1)) / 1000;
  }

  /** The place halfway between source and receiver, in km along the line. */
  double midpoint(int row) {
    return line.along(survey.source(row).centre().plus(survey.receiver(row).position()).times(0.5))
        / 1000;
  }

  /**
   * One standard deviation of a part of a datum. Data without errors get those of the study's
   * noise.
   */
  double error(int row) {
    return all.error(row) > 0
        ? all.error(row)
        : Math.sqrt(noise.variance(survey, row, all.value(row).abs()));
  }

  /** The first data that these are compared with, or NaN without any. */
  Complex compared(int row) {
    return others.isEmpty() ? Complex.NAN : others.values().iterator().next().value(row);
  }

  /** The RMS of a datum's two residuals, in standard deviations. */
  private double misfit(int row) {
    return all.value(row).minus(compared(row)).abs() / error(row) / Math.sqrt(2);
  }

  /**
   * The shots or the receivers, with their numbers of data or, if there is a comparison, their
   * misfit.
   */
  Table stationTable(boolean shot) {
    return shot ? shots : receivers;
  }

  private Table stations(boolean shot) {
    Map<String, DoubleSummaryStatistics> squares = new LinkedHashMap<>();
    for (int row = 0; row < survey.size(); row++) {
      DoubleSummaryStatistics own =
          squares.computeIfAbsent(
              shot ? survey.source(row).name() : survey.receiver(row).name(),
              key -> new DoubleSummaryStatistics());
      double misfit = others.isEmpty() ? 0 : misfit(row);
      if (!isMasked(row) && !Double.isNaN(misfit)) {
        own.accept(misfit * misfit);
      }
    }
    List<Map.Entry<String, DoubleSummaryStatistics>> list = List.copyOf(squares.entrySet());
    return new Table.Builder()
        .text(shot ? "Shot" : "Receiver", n -> list.get(n).getKey())
        .number(
            others.isEmpty() ? "Used" : "RMS",
            n ->
                others.isEmpty()
                    ? list.get(n).getValue().getCount()
                    : list.get(n).getValue().getCount() == 0
                        ? Double.NaN
                        : Math.rint(100 * Math.sqrt(list.get(n).getValue().getAverage())) / 100)
        .build("stations", list.size());
  }

  /** Every datum. A cell is worked out only when it is read. */
  Table table() {
    return table;
  }

  private Table rows() {
    var columns =
        new Table.Builder()
            .number("Frequency (Hz)", survey::frequency)
            .text("Component", row -> survey.component(row).name())
            .text("Shot", row -> survey.source(row).name())
            .text("Receiver", row -> survey.receiver(row).name())
            .number("Offset (m)", row -> Math.rint(1000 * offset(row)))
            .value("Amplitude", row -> all.value(row).abs())
            .value("Phase (°)", row -> Math.toDegrees(all.value(row).arg()))
            .value("Error (%)", row -> 100 * error(row) / all.value(row).abs())
            .text("Masked", row -> isMasked(row) ? "masked" : "");
    return (others.isEmpty() ? columns : columns.value("Misfit (σ)", this::misfit))
        .build("data", survey.size());
  }
}
