package org.ohmbeam.appraisal.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.fit.Appraised;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws the data beside the best prospect, in the gather where that stands out most. */
final class BestFit {
  private final Survey survey;
  private final Appraised.Quality quality;
  private final double[] background;
  private final double[] residual;
  private final Transect line;

  /** Towed receivers move with every shot, so their gathers are those of a source. */
  private final boolean towed;

  BestFit(DataErrors data, Appraised.Quality quality) {
    this.quality = quality;
    survey = data.survey;
    background = data.background();
    residual = data.residual();
    line = Transect.of(survey);
    towed = survey.receivers().size() > 4 * survey.sources().size();
  }

  Figure figure() {
    IntUnaryOperator station = towed ? survey::sourceIndex : survey::receiverIndex;
    int[][] gathers =
        Survey.group(
            IntStream.range(0, survey.size()).toArray(),
            row ->
                (6 * station.applyAsInt(row) + survey.component(row).ordinal())
                        * survey.frequencies().size()
                    + survey.frequencyIndex(row));
    List<Integer> rows =
        Arrays.stream(Collections.max(List.of(gathers), Comparator.comparingDouble(this::clarity)))
            .boxed()
            .sorted(Comparator.comparingDouble(this::offset))
            .toList();
    int first = rows.get(0);
    Axis x = Axis.linear("Source less receiver (km)");
    return new Figure(
        "fit",
        "The fit",
        "%s at %s Hz of %s, where the prospect shows most, against the background."
            .formatted(
                survey.component(first),
                Numbers.brief(survey.frequency(first)),
                towed ? survey.source(first).name() : survey.receiver(first).name()),
        2,
        List.of(
            Panel.of("Amplitude", x, Axis.log("Ratio"), curves(rows, Complex::abs)),
            Panel.of(
                "Phase",
                x,
                Axis.linear("Difference (°)"),
                curves(rows, ratio -> Math.toDegrees(ratio.arg())))),
        Figure.Role.RESPONSES);
  }

  /** The anomaly's power against that of the noise and of 3 % of the background. */
  private double clarity(int[] rows) {
    return Arrays.stream(rows)
        .mapToDouble(
            row -> {
              double anomaly = at(quality.anomaly(), row).abs2();
              return Math.log1p(
                  anomaly
                      / (at(quality.noise(), row).abs2()
                          + 1e-3 * at(background, row).abs2()
                          + 1e-3 * anomaly
                          + Double.MIN_NORMAL));
            })
        .sum();
  }

  private List<Series> curves(List<Integer> rows, ToDoubleFunction<Complex> part) {
    Function<double[], ToDoubleFunction<Integer>> ratio =
        added ->
            row -> part.applyAsDouble(Complex.ONE.plus(at(added, row).over(at(background, row))));
    return List.of(
        Series.of("Data", Series.Style.DOTS, -1, rows, this::offset, ratio.apply(residual)),
        Series.of(
            "Best prospect",
            Series.Style.DASHED,
            2,
            rows,
            this::offset,
            ratio.apply(quality.anomaly())),
        Series.of(
            "With the fitted errors",
            Series.Style.LINE,
            0,
            rows,
            this::offset,
            ratio.apply(Vectors.plus(residual, -1, quality.noise()))));
  }

  private double offset(int row) {
    return line.along(survey.source(row).centre().minus(survey.receiver(row).position())) / 1000;
  }

  private static Complex at(double[] vector, int row) {
    return new Complex(vector[2 * row], vector[2 * row + 1]);
  }
}
