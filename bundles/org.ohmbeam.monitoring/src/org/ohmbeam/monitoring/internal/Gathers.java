package org.ohmbeam.monitoring.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Survey;

/**
 * Sorts the rows of one component into gathers, each with one frequency and one fixed station. The
 * fixed station is the source, and the receivers are the moving stations.
 *
 * @param walkAway whether there are more sources than receivers, in which case the receiver is
 *     fixed and the sources move
 * @param all the rows of each gather
 */
record Gathers(Survey survey, Component component, boolean walkAway, List<int[]> all) {
  static Gathers of(Survey survey, Component component) {
    int[] rows =
        IntStream.range(0, survey.size())
            .filter(row -> survey.component(row) == component)
            .toArray();
    if (rows.length == 0) {
      throw new InputException("component: the survey has no " + component);
    }
    boolean walkAway = survey.sources().size() > survey.receivers().size();
    return new Gathers(
        survey,
        component,
        walkAway,
        Stream.of(Survey.group(rows, survey::frequencyIndex))
            .flatMap(
                own ->
                    Stream.of(
                        Survey.group(own, walkAway ? survey::receiverIndex : survey::sourceIndex)))
            .toList());
  }

  /** The name of a gather's fixed station. */
  String station(int[] gather) {
    return walkAway ? survey.receiver(gather[0]).name() : survey.source(gather[0]).name();
  }

  Vec3 fixed(int[] gather) {
    return walkAway ? survey.receiver(gather[0]).position() : survey.source(gather[0]).centre();
  }

  Vec3 moving(int row) {
    return walkAway ? survey.source(row).centre() : survey.receiver(row).position();
  }

  double frequency(int[] gather) {
    return survey.frequency(gather[0]);
  }

  /** Names a gather, such as "source T1 at 1 Hz". */
  String label(int[] gather) {
    return (walkAway ? "receiver " : "source ")
        + station(gather)
        + " at "
        + Numbers.brief(frequency(gather))
        + " Hz";
  }

  /**
   * Averages a size over all gathers of one frequency, for each position of a moving station.
   * Masked rows are left out.
   */
  Map<Vec3, Double> stack(double frequency, IntToDoubleFunction size) {
    return all.stream()
        .filter(g -> frequency(g) == frequency)
        .flatMapToInt(Arrays::stream)
        .filter(row -> Double.isFinite(size.applyAsDouble(row)))
        .boxed()
        .collect(
            Collectors.groupingBy(
                this::moving, LinkedHashMap::new, Collectors.averagingDouble(size::applyAsDouble)));
  }
}
