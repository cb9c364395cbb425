package org.ohmbeam.core.internal.numeric;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;

/**
 * Finds the rows of a survey in another data set. Stations match if their positions and directions
 * agree; names only decide between several that do.
 */
public final class Matching {
  /** Two stations within this many metres are at the same place, because files round positions. */
  private static final double SAME_PLACE = 0.51;

  private Matching() {}

  /**
   * The other data set's values in the rows of the survey, with NaN where it has none. A value
   * changes its sign if its source points the opposite way.
   */
  public static DataSet rowsOf(Survey survey, DataSet other) {
    Survey theirs = other.survey();
    int[] frequencies =
        match(
            theirs.frequencies(),
            survey.frequencies(),
            f -> "",
            (a, b) -> Math.abs(a / b - 1) < 1e-5);
    int[] sources = match(theirs.sources(), survey.sources(), Source::name, Matching::isSame);
    int[] receivers =
        match(theirs.receivers(), survey.receivers(), Receiver::name, Matching::isSame);
    Map<List<Integer>, Integer> rows = new HashMap<>();
    for (int row = 0; row < theirs.size(); row++) {
      rows.put(
          List.of(
              theirs.frequencyIndex(row),
              theirs.sourceIndex(row),
              theirs.receiverIndex(row),
              theirs.component(row).ordinal()),
          row);
    }
    return DataSet.of(
        survey,
        row -> {
          Integer found =
              rows.get(
                  List.of(
                      frequencies[survey.frequencyIndex(row)],
                      sources[survey.sourceIndex(row)],
                      receivers[survey.receiverIndex(row)],
                      survey.component(row).ordinal()));
          if (found == null) {
            return Complex.NAN;
          }
          double polarity =
              Math.signum(theirs.source(found).direction().dot(survey.source(row).direction()));
          return other.value(found).times(polarity);
        });
  }

  /**
   * For each of our items, the index of the matching item among theirs, or -1. Items of the same
   * name are tried first.
   */
  private static <T> int[] match(
      List<T> theirs, List<T> ours, Function<T, String> name, BiPredicate<T, T> same) {
    Map<String, List<Integer>> named =
        IntStream.range(0, theirs.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> name.apply(theirs.get(i))));
    return ours.stream()
        .mapToInt(
            one -> {
              for (int i : named.getOrDefault(name.apply(one), List.of())) {
                if (same.test(one, theirs.get(i))) {
                  return i;
                }
              }
              return IntStream.range(0, theirs.size())
                  .filter(i -> same.test(one, theirs.get(i)))
                  .findFirst()
                  .orElse(-1);
            })
        .toArray();
  }

  private static boolean isSame(Source a, Source b) {
    return a.type() == b.type()
        && a.centre().minus(b.centre()).norm() < SAME_PLACE
        && Math.abs(a.direction().dot(b.direction())) > 0.9999;
  }

  private static boolean isSame(Receiver a, Receiver b) {
    return a.position().minus(b.position()).norm() < SAME_PLACE
        && a.axis(Component.Ex).dot(b.axis(Component.Ex)) > 0.9999
        && a.axis(Component.Ey).dot(b.axis(Component.Ey)) > 0.9999;
  }
}
