package org.ohmbeam.inversion.internal.section;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * The misfit of a line by receiver and by frequency, which shows a faulty instrument or channel.
 *
 * @param residual in standard deviations; each of the survey's rows has the same number of them
 * @param count how many of the residuals belong to data
 */
record LineResiduals(Survey survey, Transect plane, double[] residual, int count) {
  private double rms(int[] rows) {
    int parts = count / survey.size();
    return RealVectors.rms(
        RealVectors.of(parts * rows.length, n -> residual[parts * rows[n / parts] + n % parts]));
  }

  private List<int[]> groups(IntUnaryOperator key) {
    return List.of(Survey.group(IntStream.range(0, survey.size()).toArray(), key));
  }

  /**
   * The RMS of the random part of the residuals, from their differences between neighbours in a
   * gather. What a section leaves unexplained changes slowly along a gather, and drops out. It is
   * NaN if no gather has two data.
   */
  double scatter() {
    int parts = count / survey.size();
    boolean byReceiver = survey.sources().size() >= survey.receivers().size();
    IntUnaryOperator station = byReceiver ? survey::receiverIndex : survey::sourceIndex;
    IntUnaryOperator channel =
        row ->
            Component.values().length * survey.frequencyIndex(row)
                + survey.component(row).ordinal();
    int channels = Component.values().length * survey.frequencies().size();
    DoubleStream.Builder squares = DoubleStream.builder();
    for (int[] gather :
        groups(row -> channels * station.applyAsInt(row) + channel.applyAsInt(row))) {
      List<Integer> rows =
          Arrays.stream(gather)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      row ->
                          plane.along(
                              survey.source(row).centre().plus(survey.receiver(row).position()))))
              .toList();
      for (int n = parts; n < parts * rows.size(); n++) {
        double step =
            residual[parts * rows.get(n / parts) + n % parts]
                - residual[parts * rows.get(n / parts - 1) + n % parts];
        squares.add(step * step / 2);
      }
    }
    return Math.sqrt(squares.build().average().orElse(Double.NaN));
  }

  Figure figure() {
    Series receivers =
        Series.of(
            "",
            Series.Style.DOTS,
            0,
            groups(survey::receiverIndex),
            rows -> plane.along(survey.receiver(rows[0]).position()) / 1000,
            this::rms);
    Series frequencies =
        Series.of(
            "",
            Series.Style.DOTS,
            0,
            groups(survey::frequencyIndex),
            rows -> survey.frequency(rows[0]),
            this::rms);
    double most =
        DoubleStream.concat(Arrays.stream(receivers.y()), Arrays.stream(frequencies.y()))
            .max()
            .orElseThrow();
    Axis misfit = Axis.linear("RMS misfit").within(new Interval(0, 1.1 * Math.max(1.5, most)));
    return new Figure(
        "responses-channels",
        "Misfit by receiver and frequency",
        "One receiver or frequency that stands out is probably at fault itself.",
        2,
        List.of(
            Panel.of("By receiver", SectionPictures.along(plane), misfit, List.of(receivers)),
            Panel.of("By frequency", Axis.log("Frequency (Hz)"), misfit, List.of(frequencies))),
        Figure.Role.RESPONSES);
  }

  /** One row for each receiver, with the factor and the turn that were found for it. */
  Table receivers(List<SectionResiduals.Correction> corrections) {
    List<int[]> groups = groups(survey::receiverIndex);
    return new Table.Builder()
        .text("receiver", n -> survey.receivers().get(n).name())
        .position("receiver_", n -> survey.receivers().get(n).position())
        .number("data", n -> groups.get(n).length)
        .value("rms", n -> rms(groups.get(n)))
        .value("gain", n -> Math.exp(corrections.get(n).gain()))
        .value("heading_change", n -> Math.toDegrees(corrections.get(n).turn()))
        .build("receivers", groups.size());
  }

  Table frequencies() {
    List<int[]> groups = groups(survey::frequencyIndex);
    return new Table.Builder()
        .number("frequency", n -> survey.frequencies().get(n))
        .number("data", n -> groups.get(n).length)
        .value("rms", n -> rms(groups.get(n)))
        .build("frequencies", groups.size());
  }
}
