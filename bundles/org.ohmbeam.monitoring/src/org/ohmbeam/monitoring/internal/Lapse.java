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
 * The change between a reference survey and a later monitor survey that have the same rows, with
 * the bounds of its noise. {@link #less} gives the change after one frequency is subtracted from
 * the others.
 */
final class Lapse {
  final Survey survey;
  private final IntFunction<Complex> before;
  private final IntFunction<Complex> after;

  /**
   * The reference amplitude to which each row's change is relative. For a horizontal component it
   * is the length of the horizontal vector if both components were recorded, because that has fewer
   * zeros than one component has.
   */
  private final double[] amplitudes;

  /** The largest additive error of each row. */
  private final IntToDoubleFunction floors;

  /** The largest error of repeatability of each row, in the unit of the field. */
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

  /** Subtracts from each row its partner row. A row whose partner is -1 becomes NaN. */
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

  /** A key for the trace of a row: its source, receiver and component, whatever its frequency. */
  static Object trace(Survey survey, int row) {
    return List.of(survey.sourceIndex(row), survey.receiverIndex(row), survey.component(row));
  }

  /**
   * Subtracts from each row the value of its trace at the frequency with this index. That cancels
   * the primary air wave, and with it the error of repeatability that it carries (Wirianto 2012,
   * §7.3).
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

  /** The change divided by the larger of the two bounds of the noise. Above 1, it exceeds both. */
  double margin(int row) {
    return change(row).abs()
        / Math.max(
            Double.MIN_NORMAL, Math.max(floors.applyAsDouble(row), drifts.applyAsDouble(row)));
  }

  /** The change divided by the largest change that the noise of two surveys can cause. */
  double excess(int row) {
    return change(row).abs()
        / Math.max(Double.MIN_NORMAL, 2 * (floors.applyAsDouble(row) + drifts.applyAsDouble(row)));
  }

  /**
   * Scores a gather by the mean margin of the tenth of its rows that change most. Those are taken
   * to lie over the target.
   */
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

  /** The number of these rows whose change exceeds both bounds of the noise. */
  long useful(int[] rows) {
    return Arrays.stream(rows).filter(row -> margin(row) > 1).count();
  }
}
