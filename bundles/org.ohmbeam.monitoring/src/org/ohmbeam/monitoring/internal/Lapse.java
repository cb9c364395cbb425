package org.ohmbeam.monitoring.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;

/**
 * A reference and a monitor survey in the same rows, or the differences of two of their
 * frequencies.
 */
final class Lapse {
  final Survey survey;
  private final IntFunction<Complex> before;
  private final IntFunction<Complex> after;

  /**
   * What a change is set against: the horizontal vector, where both its components are there, whose
   * nulls are few.
   */
  private final double[] amplitudes;

  /** The bounds of each row's two errors. */
  private final IntToDoubleFunction floors;

  private final IntToDoubleFunction drifts;

  Lapse(DataSet reference, DataSet monitor, Repeat repeat) {
    survey = reference.survey();
    before = reference::value;
    after = monitor::value;
    IntFunction<Object> vector =
        row ->
            List.of(
                survey.frequencyIndex(row),
                survey.sourceIndex(row),
                survey.receiverIndex(row),
                survey.component(row).isMagnetic(),
                survey.component(row).axis() == 2);
    Map<Object, Double> squares = new HashMap<>();
    IntStream.range(0, survey.size())
        .filter(reference::hasValue)
        .forEach(row -> squares.merge(vector.apply(row), reference.value(row).abs2(), Double::sum));
    double[] own =
        IntStream.range(0, survey.size())
            .mapToDouble(row -> Math.sqrt(squares.getOrDefault(vector.apply(row), Double.NaN)))
            .toArray();
    amplitudes = own;
    floors = row -> repeat.floor(survey.component(row));
    drifts = row -> repeat.repeatability() * own[row];
  }

  private Lapse(Lapse plain, int[] partner, Repeat repeat) {
    survey = plain.survey;
    before =
        row ->
            partner[row] < 0
                ? Complex.NAN
                : plain.before.apply(row).minus(plain.before.apply(partner[row]));
    after =
        row ->
            partner[row] < 0
                ? Complex.NAN
                : plain.after.apply(row).minus(plain.after.apply(partner[row]));
    amplitudes = plain.amplitudes;
    floors = row -> Math.sqrt(2) * plain.floors.applyAsDouble(row);
    drifts =
        row ->
            partner[row] < 0
                ? Double.NaN
                : repeat.common()
                    ? repeat.repeatability()
                        * plain.before.apply(row).minus(plain.before.apply(partner[row])).abs()
                    : Math.hypot(
                        plain.drifts.applyAsDouble(row), plain.drifts.applyAsDouble(partner[row]));
  }

  /** What the rows of all frequencies of one recording share. */
  static Object trace(Survey survey, int row) {
    return List.of(survey.sourceIndex(row), survey.receiverIndex(row), survey.component(row));
  }

  /**
   * Each row less that of another frequency, which cancels the primary air wave and the error that
   * it carries (Wirianto 2012, §7.3).
   */
  Lapse less(int frequency, Repeat repeat) {
    Map<Object, Integer> rows = new HashMap<>();
    IntStream.range(0, survey.size())
        .filter(row -> survey.frequencyIndex(row) == frequency)
        .forEach(row -> rows.put(trace(survey, row), row));
    return new Lapse(
        this,
        IntStream.range(0, survey.size())
            .map(row -> rows.getOrDefault(trace(survey, row), -1))
            .toArray(),
        repeat);
  }

  Complex change(int row) {
    return after.apply(row).minus(before.apply(row));
  }

  double relative(int row) {
    return change(row).abs() / amplitudes[row];
  }

  /** The change over the larger bound of the noise: above 1, it passes both. */
  double margin(int row) {
    return change(row).abs()
        / Math.max(
            Double.MIN_NORMAL, Math.max(floors.applyAsDouble(row), drifts.applyAsDouble(row)));
  }

  /** The change over the most that the noise of two surveys can make. */
  double excess(int row) {
    return change(row).abs()
        / Math.max(Double.MIN_NORMAL, 2 * (floors.applyAsDouble(row) + drifts.applyAsDouble(row)));
  }

  /** The mean margin of the tenth of these rows that change most, which lie over the target. */
  double score(int[] rows) {
    List<Integer> known =
        Arrays.stream(rows)
            .filter(row -> Double.isFinite(margin(row)))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -change(row).abs()))
            .toList();
    return known.stream()
        .limit(1 + known.size() / 10)
        .mapToDouble(this::margin)
        .average()
        .orElse(0);
  }

  long useful(int[] rows) {
    return Arrays.stream(rows).filter(row -> margin(row) > 1).count();
  }
}
