package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The rows that one receiver recorded on one channel and that have values, in order along the line.
 */
record Trace(Channel channel, Receiver receiver, int[] rows) {
  static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 0, 1e7, "Use only this frequency.");
  static final Parameter COMPONENT = Parameter.text("component", "Use only this component.");

  /** By frequency, receiver and component, each in the table's order. */
  static List<Trace> of(DataSet data, TowLine line, Settings settings) {
    Survey survey = data.survey();
    IntStream wanted =
        IntStream.range(0, data.size()).filter(row -> line.uses(survey.sourceIndex(row)));
    if (settings.has(FREQUENCY)) {
      double frequency = settings.number(FREQUENCY);
      wanted = wanted.filter(row -> Math.abs(survey.frequency(row) / frequency - 1) < 1e-4);
    }
    if (settings.has(COMPONENT)) {
      Component component = Component.parse(settings.text(COMPONENT));
      wanted = wanted.filter(row -> survey.component(row) == component);
    }
    var traces = new ArrayList<Trace>();
    for (int[] atFrequency : Survey.group(wanted.toArray(), survey::frequencyIndex)) {
      for (int[] rows :
          Survey.group(
              atFrequency, r -> 6 * survey.receiverIndex(r) + survey.component(r).ordinal())) {
        int[] sorted =
            Arrays.stream(rows)
                .filter(data::hasValue)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> line.along(survey.sourceIndex(row))))
                .mapToInt(Integer::intValue)
                .toArray();
        var channel = new Channel(survey.frequency(rows[0]), survey.component(rows[0]));
        traces.add(new Trace(channel, survey.receiver(rows[0]), sorted));
      }
    }
    if (traces.isEmpty()) {
      throw new InputException(
          "no data have this frequency and component; there are " + channels(survey));
    }
    return traces;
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
