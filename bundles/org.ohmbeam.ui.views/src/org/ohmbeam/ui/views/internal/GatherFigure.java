package org.ohmbeam.ui.views.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/**
 * A gather: the data of one shot or of one receiver on one channel, against signed offset. A
 * channel is one component at one frequency.
 *
 * @param rows the rows of the data that belong to the gather, in order of offset
 */
record GatherFigure(DataSet data, int[] rows, String title) {
  static final String AMPLITUDE = "Amplitude";

  static String channel(Survey survey, int row) {
    return survey.component(row) + " at " + Numbers.brief(survey.frequency(row)) + " Hz";
  }

  /** The first row of each channel, by its name. */
  static Map<String, Integer> channels(Survey survey) {
    Map<String, Integer> channels = new LinkedHashMap<>();
    for (int[] own :
        Survey.group(
            IntStream.range(0, survey.size()).toArray(),
            row -> 6 * survey.frequencyIndex(row) + survey.component(row).ordinal())) {
      channels.put(channel(survey, own[0]), own[0]);
    }
    return channels;
  }

  /** The gather of the named station, or of the first if there is none of that name. */
  static GatherFigure of(DataSet data, String channel, boolean byShot, String name) {
    Survey survey = data.survey();
    int like = channels(survey).getOrDefault(channel, 0);
    IntFunction<String> station =
        row -> byShot ? survey.source(row).name() : survey.receiver(row).name();
    int[] all =
        IntStream.range(0, survey.size())
            .filter(
                r ->
                    survey.frequencyIndex(r) == survey.frequencyIndex(like)
                        && survey.component(r) == survey.component(like))
            .toArray();
    String chosen =
        Arrays.stream(all).mapToObj(station).anyMatch(name::equals) ? name : station.apply(like);
    int[] rows =
        Arrays.stream(all)
            .filter(r -> station.apply(r).equals(chosen))
            .boxed()
            .sorted(Comparator.comparingDouble(r -> offset(survey, r)))
            .mapToInt(r -> r)
            .toArray();
    return new GatherFigure(data, rows, chosen + ": " + channel(survey, like));
  }

  /**
   * The horizontal distance from the receiver to the source in km. It has the sign of that vector's
   * x or y component, whichever is larger.
   */
  static double offset(Survey survey, int row) {
    Vec3 way = survey.source(row).centre().minus(survey.receiver(row).position()).horizontal();
    return Math.copySign(way.norm(), Math.abs(way.x()) >= Math.abs(way.y()) ? way.x() : way.y())
        / 1000;
  }

  double phase(int row) {
    return Math.toDegrees(data.value(row).arg());
  }

  /**
   * Draws the amplitude with error bars and the noise floor, and the phase. Masked data are grey.
   */
  Figure figure(IntPredicate masked, Noise noise) {
    Survey survey = data.survey();
    Component component = survey.component(rows[0]);
    var amplitude = new ArrayList<Series>();
    amplitude.add(errorBars());
    amplitude.addAll(dots(masked, r -> data.value(r).abs()));
    amplitude.add(series("Noise floor", Series.Style.DOTTED, -1, r -> noise.floor(component)));
    Axis x = Axis.of(Axis.Quantity.OFFSET);
    return new Figure(
        "gather",
        title,
        "Bars are one standard deviation.",
        2,
        List.of(
            Panel.of(
                AMPLITUDE + " of " + title,
                x,
                Axis.log("|" + component + "| in " + component.unit()),
                amplitude),
            Panel.of("Phase", x, Axis.linear("Phase (°)"), dots(masked, this::phase))),
        Figure.Role.RESPONSES);
  }

  /** Two series of dots: the data that are used, and those that are masked. */
  private List<Series> dots(IntPredicate masked, IntToDoubleFunction value) {
    return List.of(
        series(
            "Data",
            Series.Style.DOTS,
            0,
            r -> masked.test(r) ? Double.NaN : value.applyAsDouble(r)),
        series(
            Arrays.stream(rows).anyMatch(masked) ? "Masked" : "",
            Series.Style.DOTS,
            6,
            r -> masked.test(r) ? value.applyAsDouble(r) : Double.NaN));
  }

  private Series series(String label, Series.Style style, int colour, IntToDoubleFunction value) {
    double[] offsets = Arrays.stream(rows).mapToDouble(r -> offset(data.survey(), r)).toArray();
    return new Series(
        label, style, colour, offsets, Arrays.stream(rows).mapToDouble(value).toArray());
  }

  /**
   * One line with three points for each datum: the two ends of its bar, and a gap. A bar ends at a
   * tenth of the amplitude at the lowest, so that it fits on a logarithmic axis.
   */
  private Series errorBars() {
    List<Integer> ends = IntStream.range(0, 3 * rows.length).boxed().toList();
    return Series.of(
        "",
        Series.Style.LINE,
        5,
        ends,
        i -> offset(data.survey(), rows[i / 3]),
        i -> {
          double size = data.value(rows[i / 3]).abs();
          return i % 3 == 2
              ? Double.NaN
              : Math.max(size / 10, size + (2 * (i % 3) - 1) * data.error(rows[i / 3]));
        });
  }
}
