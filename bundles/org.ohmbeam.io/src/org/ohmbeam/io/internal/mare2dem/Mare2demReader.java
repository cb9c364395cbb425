package org.ohmbeam.io.internal.mare2dem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.Words;

/**
 * Pairs the rows of one MARE2DEM or Occam1DCSEM file into complex data in Ohmbeam's conventions.
 */
final class Mare2demReader {
  /** Identifies one complex datum. The indices count from 0 in the file's lists. */
  private record Key(int frequency, int transmitter, int receiver, Component component) {}

  private record Entry(
      Key key, Mare2demType.Part part, double datum, double error, double response) {}

  private final Reading reading;
  private final KeyedText text;
  private final List<Double> frequencies;
  private final Mare2demStations stations;
  private final boolean reciprocal;

  Mare2demReader(Reading reading, KeyedText text) {
    this.reading = reading;
    this.text = text;
    reciprocal = text.choice("reciprocity", "yes", "no").equals("yes");
    frequencies = text.rows(Mare2demReader::frequency, "# CSEM Frequencies", "# Frequencies");
    stations = new Mare2demStations(text);
  }

  DataSet read() {
    List<Entry> entries =
        text.rows(this::entry, "# Data").stream().flatMap(Optional::stream).toList();
    // A file for forward modelling has zeros as its data. Its values, if any, are in the Response
    // column.
    boolean zeros = entries.stream().allMatch(entry -> entry.datum() == 0);
    String column = reading.choose(FormatParameters.COLUMN, zeros ? "response" : "data");
    if (!column.matches("data|response")) {
      throw new InputException("'column' must be data or response, not " + column);
    }
    boolean template = column.equals("response");
    var data = new LinkedHashMap<Key, Mare2demDatum>();
    for (Entry entry : entries) {
      var number =
          template
              ? new Mare2demDatum.Reading(entry.response(), Double.NaN)
              : new Mare2demDatum.Reading(entry.datum(), entry.error());
      if (!data.computeIfAbsent(entry.key(), k -> new Mare2demDatum()).add(entry.part(), number)) {
        skip("that repeat an earlier row", 1);
      }
    }
    var builder = new DataSet.Builder();
    // A file without any phase still describes a survey.
    boolean surveyOnly = data.values().stream().allMatch(datum -> datum.pair().isEmpty());
    data.forEach((key, datum) -> add(builder, key, datum, surveyOnly));
    if (surveyOnly && !data.isEmpty()) {
      reading.warn(
          "no datum has both amplitude and phase, or both parts, so only the survey was read, without values.");
    }
    DataSet result = builder.build();
    describe(result, template || surveyOnly);
    Placement place = reading.units("depth", "m").then(Mare2demOrigin.of(reading, text));
    String phase = text.choice("phase", "lag", "lead");
    text.unread().forEach(key -> reading.warn("the key '%s' is unknown, and was left out.", key));
    return DataConventions.imported(
        reading, result, place, phase.equals("lead") ? "lead" : "lag", "B");
  }

  private void add(DataSet.Builder builder, Key key, Mare2demDatum datum, boolean surveyOnly) {
    Optional<Mare2demDatum.Paired> paired = datum.pair();
    if (paired.isEmpty() && !surveyOnly) {
      skip("that lack their other part (real and imaginary, or amplitude and phase)", datum.rows());
      return;
    }
    skip("that give a datum in a second form", datum.rows() - 2);
    Mare2demStations.Channel channel =
        stations.channel(key.transmitter(), key.receiver(), key.component(), reciprocal);
    builder.add(
        frequencies.get(key.frequency()),
        channel.source(),
        channel.receiver(),
        channel.component(),
        paired.map(Mare2demDatum.Paired::value).orElse(Complex.NAN),
        paired.map(Mare2demDatum.Paired::error).orElse(Double.NaN));
  }

  private void describe(DataSet data, boolean template) {
    if (template && data.hasValues()) {
      reading.note("The Response column was read.");
    }
    if (reciprocal) {
      reading.note("The file uses reciprocity, so transmitters and receivers were swapped back.");
    }
    long unknown = IntStream.range(0, data.size()).filter(r -> Double.isNaN(data.error(r))).count();
    if (unknown > 0 && !template) {
      reading.warn("%s data have an error of zero or less, which was left empty.", unknown);
    }
    if (stations.unknownAngles > 0) {
      reading.warn(
          "%s angles of receivers are to be solved for, and were taken as zero.",
          stations.unknownAngles);
    }
  }

  private Optional<Entry> entry(KeyedText.Row row) {
    Optional<Mare2demType> type =
        Words.isNumber(row.words().get(0))
            ? Mare2demType.of(row.whole(0))
            : Mare2demType.of(row.words().get(0));
    if (type.isEmpty()) {
      skip("of MT, DC or polarisation-ellipse data", 1);
      return Optional.empty();
    }
    var key =
        new Key(
            index(row, 1, "frequency", frequencies.size()),
            index(row, 2, "transmitter", stations.transmitters.size()),
            index(row, 3, "receiver", stations.stations.size()),
            type.get().component());
    double response = row.words().size() > 6 ? orMissing(row, 6) : Double.NaN;
    return Optional.of(
        new Entry(key, type.get().part(), orMissing(row, 4), orMissing(row, 5), response));
  }

  private void skip(String why, int rows) {
    reading.skip(rows, "rows " + why);
  }

  private static double orMissing(KeyedText.Row row, int column) {
    boolean missing =
        column < row.words().size() && row.words().get(column).equalsIgnoreCase("nan");
    return missing ? Double.NaN : row.number(column);
  }

  private static int index(KeyedText.Row row, int column, String list, int size) {
    int index = row.whole(column);
    if (index < 1 || index > size) {
      throw new InputException("there is no %s %s; the file lists %s".formatted(list, index, size));
    }
    return index - 1;
  }

  private static double frequency(KeyedText.Row row) {
    if (row.words().size() > 1 || row.number(0) <= 0) {
      throw new InputException(
          "'"
              + String.join(" ", row.words())
              + "' is not one positive frequency, with a decimal point");
    }
    return row.number(0);
  }
}
