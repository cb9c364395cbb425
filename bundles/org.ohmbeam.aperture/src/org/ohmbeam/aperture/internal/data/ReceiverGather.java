package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The rows that one receiver recorded on one channel, in order along the tow. */
public record ReceiverGather(Channel channel, Receiver receiver, int[] rows) {
  static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 0, 1e7, "Use only this frequency.");
  static final Parameter COMPONENT = Parameter.text("component", "Use only this component.");

  /** By frequency, receiver and component, each in the table's order. */
  static List<ReceiverGather> of(Survey survey, Shots shots, Settings settings) {
    IntStream wanted =
        IntStream.range(0, survey.size()).filter(row -> shots.uses(survey.sourceIndex(row)));
    if (settings.has(FREQUENCY)) {
      double frequency = settings.number(FREQUENCY);
      wanted = wanted.filter(row -> Math.abs(survey.frequency(row) / frequency - 1) < 1e-4);
    }
    if (settings.has(COMPONENT)) {
      Component component = Component.parse(settings.text(COMPONENT));
      wanted = wanted.filter(row -> survey.component(row) == component);
    }
    var gathers = new ArrayList<ReceiverGather>();
    for (int[] atFrequency : Survey.group(wanted.toArray(), survey::frequencyIndex)) {
      gathers.addAll(of(survey, shots, atFrequency, survey.frequency(atFrequency[0])));
    }
    if (gathers.isEmpty()) {
      throw new InputException(
          "no data have this frequency and component; there are " + channels(survey));
    }
    return gathers;
  }

  /** The gathers of these rows, whatever their own frequencies. */
  static List<ReceiverGather> of(Survey survey, Shots shots, int[] rows, double frequency) {
    return Stream.of(
            Survey.group(rows, r -> 6 * survey.receiverIndex(r) + survey.component(r).ordinal()))
        .map(
            own ->
                new ReceiverGather(
                    new Channel(frequency, survey.component(own[0])),
                    survey.receiver(own[0]),
                    sorted(own, row -> shots.along(survey.sourceIndex(row)))))
        .toList();
  }

  static int[] sorted(int[] rows, IntToDoubleFunction key) {
    return Arrays.stream(rows)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The gathers of the receiver that a parameter names. */
  public static List<ReceiverGather> named(
      List<ReceiverGather> gathers, Parameter parameter, String name) {
    List<ReceiverGather> found =
        gathers.stream().filter(g -> g.receiver.name().equals(name)).toList();
    if (found.isEmpty()) {
      throw new InputException(
          "%s: there is no receiver '%s'; the names run from '%s' to '%s'"
              .formatted(
                  parameter.id(),
                  name,
                  gathers.get(0).receiver.name(),
                  gathers.get(gathers.size() - 1).receiver.name()));
    }
    return found;
  }

  /** The same gather without rows that repeat another to the last digit, as pasted ones do. */
  ReceiverGather withoutCopies(Survey survey, Values values) {
    var seen = new HashSet<List<Object>>();
    return new ReceiverGather(
        channel,
        receiver,
        Arrays.stream(rows)
            .filter(row -> seen.add(List.of(survey.sourceIndex(row), values.get(row))))
            .toArray());
  }

  /** The same gather with only the rows at which the values are known. */
  ReceiverGather known(Values values) {
    return where(row -> values.get(row).isFinite());
  }

  ReceiverGather where(IntPredicate kept) {
    return new ReceiverGather(channel, receiver, Arrays.stream(rows).filter(kept).toArray());
  }

  private static String channels(Survey survey) {
    return IntStream.range(0, survey.size())
        .mapToObj(row -> new Channel(survey.frequency(row), survey.component(row)))
        .distinct()
        .limit(20)
        .map(Channel::toString)
        .collect(Collectors.joining(", "));
  }
}
