package org.ohmbeam.io.internal;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;

/** One line that says what a data set holds. */
final class DataSummary {
  private DataSummary() {}

  static String of(DataSet data) {
    Survey survey = data.survey();
    long values = IntStream.range(0, data.size()).filter(data::hasValue).count();
    String components =
        IntStream.range(0, data.size())
            .mapToObj(survey::component)
            .distinct()
            .sorted()
            .map(Component::name)
            .collect(Collectors.joining(", "));
    return "%s complex data%s of %s: %s, %s, %s."
        .formatted(
            values,
            values < data.size() ? " in " + data.size() + " rows" : "",
            components,
            count(survey.sources().size(), "source", "sources"),
            count(survey.receivers().size(), "receiver", "receivers"),
            count(survey.frequencies().size(), "frequency", "frequencies"));
  }

  static String count(int count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }
}
