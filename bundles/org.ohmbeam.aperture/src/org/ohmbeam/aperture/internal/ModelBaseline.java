package org.ohmbeam.aperture.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Inputs;

/** A background that was modelled, here or by another program. */
final class ModelBaseline implements Baseline {
  /** Stations in two tables are the same within this many metres; files round positions. */
  private static final double SAME_PLACE = 0.51;

  private final DataSet background;
  private final IntFunction<Complex> bias;
  private final double error;

  ModelBaseline(DataSet data, String name, double error, Inputs inputs, Progress progress) {
    Survey survey = data.survey();
    DataSet given = inputs.data(name, survey, progress.part(0, 0.8));
    if (!given.hasValues()) {
      throw new InputException("the background '" + name + "' has no values in 'real' and 'imag'");
    }
    background = given.survey().equals(survey) ? given : matched(survey, given);
    long missing =
        IntStream.range(0, data.size())
            .filter(r -> data.hasValue(r) && !background.hasValue(r))
            .count();
    if (!background.hasValues()) {
      throw new InputException(
          "the background '"
              + name
              + "' shares no frequency, source, receiver and component with the data");
    } else if (missing > 0) {
      progress.warn(missing + " data have no value in the background and are left out.");
    }
    Optional<Earth> earth = inputs.earth(name).map(Earth::withoutBodies);
    this.error = earth.isPresent() ? error : 0;
    if (this.error > 0) {
      DataSet plain = inputs.simulate(earth.get(), survey, progress.part(0.8, 0.9));
      DataSet wrong =
          inputs.simulate(earth.get().withRockScaled(1 + error), survey, progress.part(0.9, 1));
      bias = row -> wrong.value(row).minus(plain.value(row));
    } else {
      bias = row -> Complex.ZERO;
    }
  }

  @Override
  public List<Expected> expect(Trace trace) {
    return Arrays.stream(trace.rows())
        .mapToObj(row -> new Expected(background.value(row), bias.apply(row), 0, 0))
        .toList();
  }

  @Override
  public String bias() {
    return error > 0 ? "a " + Numbers.percent(error) + " background error" : "";
  }

  @Override
  public String caveat() {
    return error > 0
        ? ""
        : "The background is taken as exact; an error in it would look like a target.";
  }

  /**
   * The other table's values in the rows of the survey. Stations are matched by place, then name.
   */
  private static DataSet matched(Survey survey, DataSet other) {
    Survey theirs = other.survey();
    int[] frequencies =
        match(
            theirs.frequencies(),
            survey.frequencies(),
            f -> "",
            (a, b) -> Math.abs(a / b - 1) < 1e-5);
    int[] sources = match(theirs.sources(), survey.sources(), Source::name, ModelBaseline::isSame);
    int[] receivers =
        match(theirs.receivers(), survey.receivers(), Receiver::name, ModelBaseline::isSame);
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

  /** For each of ours, the index of the same among theirs, or -1. A namesake is tried first. */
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
    return a.centre().minus(b.centre()).norm() < SAME_PLACE
        && Math.abs(a.direction().dot(b.direction())) > 0.9999;
  }

  private static boolean isSame(Receiver a, Receiver b) {
    return a.position().minus(b.position()).norm() < SAME_PLACE
        && a.axis(Component.Ex).dot(b.axis(Component.Ex)) > 0.9999
        && a.axis(Component.Ey).dot(b.axis(Component.Ey)) > 0.9999;
  }
}
