package org.ohmbeam.processing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;

/**
 * Puts shots at an even spacing along each tow line. The logarithm of the field is interpolated
 * linearly, which is exact for a decaying wave.
 */
record EvenShots(DataSet data, double spacing) {
  private static final int MOST_SHOTS = 100_000;

  /**
   * A new shot between two recorded ones.
   *
   * @param from the index of the recorded shot before it
   * @param to the index of the recorded shot after it
   * @param fraction how far it lies from the first to the second, from 0 to 1
   * @param usual the median spacing of the line's recorded shots, in metres
   */
  private record Shot(Source source, int from, int to, double fraction, double usual) {}

  DataSet run(Progress progress) {
    Survey survey = data.survey();
    Map<Integer, Map<List<Integer>, Integer>> rows = new HashMap<>();
    for (int row = 0; row < data.size(); row++) {
      rows.computeIfAbsent(survey.sourceIndex(row), s -> new LinkedHashMap<>())
          .put(
              List.of(
                  survey.frequencyIndex(row),
                  survey.receiverIndex(row),
                  survey.component(row).ordinal()),
              row);
    }
    var result = new DataSet.Builder();
    List<TowLine> lines = TowLine.of(survey);
    for (int l = 0; l < lines.size(); l++) {
      for (Shot shot : shots(lines.get(l), "L" + (l + 1) + "-")) {
        progress.check();
        Map<List<Integer>, Integer> later = rows.getOrDefault(shot.to(), Map.of());
        rows.getOrDefault(shot.from(), Map.of())
            .forEach(
                (channel, a) ->
                    Optional.ofNullable(later.get(channel))
                        .ifPresent(b -> add(result, shot, a, b)));
      }
    }
    DataSet even = result.build();
    if (even.survey().receivers().size() < survey.receivers().size() / 2.0) {
      throw new InputException(
          "resampling needs fixed receivers that each record several shots of a line");
    }
    return even;
  }

  private void add(DataSet.Builder result, Shot shot, int a, int b) {
    Survey survey = data.survey();
    double t = shot.fraction();
    Complex ratio = a == b ? Complex.ONE : data.value(b).over(data.value(a));
    Vec3 station = survey.receiver(a).position();
    // The field is not smooth where the source passes the receiver, or the phase jumps.
    boolean smooth =
        a == b
            || ratio.re() > 0
                && survey
                        .source(a)
                        .centre()
                        .minus(station)
                        .horizontal()
                        .dot(survey.source(b).centre().minus(station).horizontal())
                    > 0;
    // Shots that are closer than the recorded ones share their noise. Their errors are raised so
    // that together they weigh no more than the recorded ones.
    double shared = Math.sqrt(Math.max(1, shot.usual() / spacing));
    result.add(
        survey.frequency(a),
        shot.source(),
        survey.receiver(a),
        survey.component(a),
        smooth
            ? data.value(a).times(Complex.polar(Math.pow(ratio.abs(), t), t * ratio.arg()))
            : Complex.NAN,
        shared * Math.pow(data.error(a), 1 - t) * Math.pow(data.error(b), t));
  }

  /** The new shots of one line. None is put in a gap of more than three times the usual spacing. */
  private List<Shot> shots(TowLine line, String prefix) {
    List<Source> old = line.shots().stream().map(data.survey().sources()::get).toList();
    double[] steps =
        IntStream.range(1, old.size())
            .mapToDouble(
                n -> old.get(n).centre().minus(old.get(n - 1).centre()).horizontal().norm())
            .toArray();
    double usual = Arrays.stream(steps).sorted().skip(steps.length / 2).findFirst().orElse(0);
    if (Arrays.stream(steps).sum() / spacing > MOST_SHOTS) {
      throw new InputException(
          "a spacing of %s m would give a line more than %s shots"
              .formatted(Numbers.brief(spacing), MOST_SHOTS));
    }
    var shots = new ArrayList<Shot>();
    double start = 0;
    int index = 0;
    for (int n = 0; n < old.size(); n++) {
      double step = n < steps.length ? steps[n] : 2e-6;
      for (; index * spacing < start + step - 1e-6; index++) {
        double t = index * spacing - start < 1e-6 ? 0 : (index * spacing - start) / step;
        int next = t == 0 ? n : n + 1;
        if (t == 0 || step <= 3 * usual) {
          shots.add(
              new Shot(
                  between(old.get(n), old.get(next), t, prefix + (index + 1)),
                  line.shots().get(n),
                  line.shots().get(next),
                  t,
                  usual));
        }
      }
      start += step;
    }
    return shots;
  }

  private static Source between(Source a, Source b, double t, String name) {
    return new Source(
        name,
        a.centre().plus(b.centre().minus(a.centre()).times(t)),
        a.azimuth() + t * Math.IEEEremainder(b.azimuth() - a.azimuth(), 360),
        a.dip() + t * (b.dip() - a.dip()),
        a.path().isEmpty() && a.type() == b.type()
            ? a.length() + t * (b.length() - a.length())
            : a.length(),
        a.type(),
        a.path());
  }
}
